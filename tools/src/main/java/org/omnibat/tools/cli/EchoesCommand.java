package org.omnibat.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.EchoesJson;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "echoes",
        description = "List the echoes of every ping in recordings.",
        footer = {
            "%nExamples:",
            "  omnibat echoes --probe probe.wav ping-000.wav",
            "  omnibat echoes --probe probe.wav --channel 1 --json many-pings.wav"
        })
final class EchoesCommand implements Runnable {
    /** Clutter alone is seldom this salient, so the text shows little but true echoes. */
    private static final double CLEAR_SALIENCE = 3;

    @Parameters(arity = "1..*", paramLabel = "WAV", description = "Recordings from one device, of one ping or of many.")
    private List<Path> recordings;

    @Option(names = "--probe", required = true, paramLabel = "WAV", description = "What was played.")
    private Path probe;

    @Option(
            names = "--channel",
            paramLabel = "N",
            description = "The microphone's channel, from 0. Default: found by itself.")
    private @Nullable Integer channel;

    @Option(
            names = "--speaker-mic-distance",
            paramLabel = "M",
            description = "From speaker to microphone, in metres. Default: ${DEFAULT-VALUE}.")
    private double speakerMicMetres = EchoOptions.DEFAULT.speakerMicMetres();

    @Option(
            names = "--temperature",
            paramLabel = "C",
            description = "Of the air, in degrees Celsius. Default: ${DEFAULT-VALUE}.")
    private double celsius = 20;

    @Mixin
    private Output output;

    private boolean probeHeard;

    private record Entry(Path file, String id, PingEchoes ping) {}

    @Override
    public void run() {
        EchoFinder finder = finder();
        for (Path file : recordings) {
            if (!Files.exists(file)) {
                throw new InputException(file + ": no such file");
            }
        }
        // Nothing is printed until the probe is heard: if it never is, that is one error and not many rejections.
        List<Entry> waiting = new ArrayList<>();
        for (Path file : recordings) {
            waiting.addAll(entries(file, listen(finder, file)));
            if (probeHeard) {
                waiting.forEach(
                        entry -> output.result(() -> EchoesJson.of(entry.id(), entry.ping()), () -> text(entry)));
                waiting.clear();
            }
        }
        if (!probeHeard) {
            Entry first = waiting.get(0);
            throw new InputException(probe + " was heard in none of the recordings; " + first.file() + ": "
                    + first.ping().problem());
        }
    }

    private EchoFinder finder() {
        EchoOptions options;
        try {
            options = EchoOptions.of(celsius, speakerMicMetres).withChannel(channel);
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
        try {
            return new EchoFinder(Wav.read(probe), options);
        } catch (IllegalArgumentException e) {
            throw new InputException(probe + ": " + e.getMessage(), e);
        }
    }

    private List<PingEchoes> listen(EchoFinder finder, Path file) {
        Sound recording;
        try {
            recording = Wav.read(file);
        } catch (InputException e) {
            return List.of(PingEchoes.rejected(
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage())));
        }
        List<PingEchoes> pings = finder.listenToAll(recording);
        probeHeard = probeHeard
                || pings.stream().anyMatch(PingEchoes::usable)
                || finder.directSoundSeconds(recording).isPresent();
        return pings;
    }

    private static List<Entry> entries(Path file, List<PingEchoes> pings) {
        String name = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.wav$", "");
        List<Entry> entries = new ArrayList<>();
        for (PingEchoes ping : pings) {
            String number = pings.size() > 1 ? String.format(Locale.ROOT, "-%03d", entries.size()) : "";
            entries.add(new Entry(file, name + number, ping));
        }
        return entries;
    }

    private static String text(Entry entry) {
        String id = Output.oneLine(entry.id());
        if (!entry.ping().usable()) {
            return id + ": rejected: " + entry.ping().problem();
        }
        List<Echo> all = entry.ping().echoes();
        List<Echo> clear =
                all.stream().filter(echo -> echo.salience() >= CLEAR_SALIENCE).toList();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT, "%s: %d clear, %d faint (--json lists all)", id, clear.size(), all.size() - clear.size()));
        if (!clear.isEmpty()) {
            text.append("\n  range (m)  sigma (mm)  strength  salience");
        }
        for (Echo echo : clear) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n  %9.3f  %10.1f  %8.2f  %8.1f",
                    echo.range(),
                    1000 * echo.sigma(),
                    echo.strength(),
                    echo.salience()));
        }
        return text.toString();
    }
}
