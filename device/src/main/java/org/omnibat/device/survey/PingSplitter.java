package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.RecordedPing.Span;
import org.omnibat.device.wav.SoundFile;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;

/** Finds the pings in a recording of any length, with a few seconds of it in memory at a time. */
final class PingSplitter {
    /** Pings are sought in blocks this long, each judged by its own level. */
    private static final double BLOCK_SECONDS = 4;

    /** A ping's span starts this long before its sweep, and ends this long after it or where the next starts. */
    private static final double BEFORE_SECONDS = 0.03;

    private static final double AFTER_SECONDS = 0.25;

    /** Two blocks may place the same ping a little apart, but no two pings are this near. */
    private static final double SAME_PING_SECONDS = 0.03;

    /** A day. A file that goes on for longer is damaged, or was made to unpack without end. */
    private static final int LONGEST_HOURS = 24;

    private final EchoFinder finder;
    private final double sweepSeconds;
    private final Consumer<String> warnings;

    PingSplitter(ProbeFile probe, EchoOptions options, Consumer<String> warnings) {
        this.finder = probe.finder(options);
        this.sweepSeconds = probe.sweepSeconds();
        this.warnings = warnings;
    }

    /** NAME-000, NAME-001 and so on; or one ping called NAME, if the file holds no more or cannot be read. */
    List<RecordedPing> pingsIn(Path path) {
        String name = Names.withoutSuffix(String.valueOf(path.getFileName()));
        List<Span> spans = spansIn(path);
        if (spans.size() < 2) {
            return List.of(new RecordedPing(name, path, null, null, spans.isEmpty() ? null : spans.get(0)));
        }
        return IntStream.range(0, spans.size())
                .mapToObj(i -> new RecordedPing(Names.numbered(name, i), path, null, null, spans.get(i)))
                .toList();
    }

    /** None where the file is best taken whole. */
    private List<Span> spansIn(Path path) {
        List<Long> starts = new ArrayList<>();
        int rate = 1;
        try (SoundFile file = SoundFile.open(path)) {
            rate = file.rate();
            if (file.frames().orElse(Long.MAX_VALUE) < 2 * sweepSeconds * rate) {
                return List.of();
            }
            long frames = scan(file, starts);
            if (starts.size() < 2) {
                boolean fits = frames <= file.longestStretch();
                return fits ? List.of() : spans(starts.isEmpty() ? List.of(0L) : starts, rate);
            }
        } catch (InputException damage) {
            if (starts.size() < 2) {
                return List.of();
            }
            warnings.accept(damage.getMessage() + "; the " + starts.size() + " pings before that are used");
        }
        if (starts.size() > Survey.MAX_PINGS) {
            throw Survey.tooManyPings(path);
        }
        return spans(Rhythm.withoutStrays(starts), rate);
    }

    /** Adds the frame at which each sweep starts, and returns how many frames it read. */
    private long scan(SoundFile file, List<Long> starts) {
        int rate = file.rate();
        // Each block is read with margins, so that its pings are whole, and no echo passes for a ping.
        long margin = Math.round((sweepSeconds + AFTER_SECONDS) * rate);
        long block = Math.max(margin, Math.min(Math.round(BLOCK_SECONDS * rate), file.longestStretch() - 2 * margin));
        long slack = Math.round(SAME_PING_SECONDS * rate);
        for (long first = 0; ; first += block) {
            long from = Math.max(0, first - margin);
            Sound sound = file.stretch(from, first + block + margin);
            long end = from + sound.frames();
            boolean last = end < first + block + margin;
            for (double seconds : sweepsIn(sound)) {
                long start = from + Math.round(seconds * rate);
                boolean isNew = starts.isEmpty() || start > starts.get(starts.size() - 1) + slack;
                if (isNew && start >= first - slack && (last || start < first + block)) {
                    starts.add(start);
                }
            }
            if (last || starts.size() > Survey.MAX_PINGS) {
                return end;
            }
            if (end > LONGEST_HOURS * 3600L * rate) {
                throw new InputException("a recording is longer than the limit of " + LONGEST_HOURS + " hours");
            }
        }
    }

    /** A spoiled ping among good ones keeps its number, but knocks in a block that has no ping get none. */
    private List<Double> sweepsIn(Sound block) {
        List<Double> found = block.frames() == 0 ? List.of() : finder.sweepStartsSeconds(block);
        for (Span span : spans(
                found.stream()
                        .map(seconds -> Math.round(seconds * block.rate()))
                        .toList(),
                block.rate())) {
            float[][] part = Arrays.stream(block.channels())
                    .map(all -> Arrays.copyOfRange(all, (int) span.from(), (int) Math.min(span.to(), all.length)))
                    .toArray(float[][]::new);
            if (finder.directSoundSeconds(new Sound(part, block.rate())).isPresent()) {
                return found;
            }
        }
        return List.of();
    }

    private List<Span> spans(List<Long> starts, double rate) {
        List<Span> spans = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            long start = starts.get(i);
            long next = i + 1 < starts.size() ? starts.get(i + 1) : Long.MAX_VALUE;
            spans.add(new Span(
                    Math.max(0, start - Math.round(BEFORE_SECONDS * rate)),
                    Math.min(next, start + Math.round((sweepSeconds + AFTER_SECONDS) * rate)),
                    start / rate + sweepSeconds / 2));
        }
        return spans;
    }
}
