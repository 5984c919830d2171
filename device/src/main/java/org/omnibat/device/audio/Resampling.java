package org.omnibat.device.audio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.omnibat.slam.Warning;

/** Finds out whether ALSA resamples. Its plug layer takes any rate without a word, but the kernel shows the card's. */
final class Resampling {
    private static final Pattern OWNER = Pattern.compile("(?m)^owner_pid\\s*: (\\d{1,9})$");
    private static final Pattern RATE = Pattern.compile("(?m)^rate: (\\d{1,9}) ");

    /** As in card1/pcm0c/sub0. */
    private static final int SUBSTREAM_DEPTH = 3;

    private Resampling() {}

    /** A warning for each stream of this process whose card runs at another rate. A sound server's cannot be seen. */
    static List<Warning> check(Path proc, double openedRate) {
        try (Stream<Path> entries = Files.walk(proc.resolve("asound"), SUBSTREAM_DEPTH)) {
            return entries.filter(entry -> isOurs(entry, proc))
                    .sorted()
                    .flatMap(substream -> number(RATE, substream.resolve("hw_params"))
                            .filter(rate -> rate != openedRate)
                            .map(rate -> warning(substream, rate, openedRate))
                            .stream())
                    .toList();
        } catch (IOException | UncheckedIOException noCardsHere) {
            return List.of();
        }
    }

    /** The owner is the thread that opened it. */
    private static boolean isOurs(Path substream, Path proc) {
        return number(OWNER, substream.resolve("status"))
                .filter(thread -> Files.exists(proc.resolve("self/task/" + thread)))
                .isPresent();
    }

    private static Warning warning(Path substream, int cardRate, double openedRate) {
        Side side = String.valueOf(substream.getParent()).endsWith("p") ? Side.PLAYBACK : Side.CAPTURE;
        return new Warning(
                "resampled",
                String.format(
                        Locale.ROOT,
                        "the card's %s runs at %d Hz, and ALSA resamples it to %.0f Hz, which can blur the echoes; set"
                                + " audio.rate_hz to a rate that it has for both playback and capture, such as %d",
                        side.key(),
                        cardRate,
                        openedRate,
                        cardRate));
    }

    private static Optional<Integer> number(Pattern line, Path file) {
        try {
            return line.matcher(Files.readString(file))
                    .results()
                    .findFirst()
                    .map(found -> Integer.valueOf(found.group(1)));
        } catch (IOException notASubstream) {
            return Optional.empty();
        }
    }
}
