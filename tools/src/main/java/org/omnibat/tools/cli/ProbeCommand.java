package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.Json;
import org.omnibat.device.listen.ProbeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "probe",
        description = "Write the sweep, to play it and record the room by other means.",
        footer = {
            "%nExamples:",
            "  omnibat probe probe.wav                  one sweep, as a survey holds it",
            "  omnibat probe sweeps.wav --seconds 60    a minute of them, to play on the move"
        })
final class ProbeCommand implements Callable<Integer> {
    /** An hour is 346 MB. */
    private static final double MOST_SECONDS = 3600;

    /** Sooner, a sweep would fall into the last one's echoes. */
    private static final double LEAST_INTERVAL_SECONDS = 0.2;

    private static final double MOST_INTERVAL_SECONDS = 10;

    @Parameters(paramLabel = "FILE.wav", description = "Where to write it.")
    private Path file;

    @Option(names = "--seconds", paramLabel = "S", description = "Repeat the sweep for this long. Default: once.")
    private double seconds;

    @Option(
            names = "--interval",
            paramLabel = "S",
            description = "Seconds from one sweep to the next. Default: ${DEFAULT-VALUE}.")
    private double intervalSeconds = 0.25;

    @Option(names = "--force", description = "Replace a file that holds something else.")
    private boolean force;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        requireWithin("--seconds", seconds, 0, MOST_SECONDS);
        requireWithin("--interval", intervalSeconds, LEAST_INTERVAL_SECONDS, MOST_INTERVAL_SECONDS);
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".wav") || Files.isDirectory(file)) {
            throw new InputException(file + ": name a file that ends in .wav, such as probe.wav");
        }
        if (!force && !ProbeFile.mayReplace(file)) {
            throw new InputException(file + ": the file holds something else; choose another name, or add --force");
        }
        int sweeps = (int) Math.max(1, Math.round(seconds / intervalSeconds));
        ProbeFile.write(file, sweeps, intervalSeconds);
        double written = sweeps * intervalSeconds;
        output.result(
                () -> Json.object(json ->
                        json.put("file", file.toString()).put("sweeps", sweeps).put("seconds", written)),
                () -> String.format(
                        Locale.ROOT,
                        "%s: %d %s in %.2f s",
                        Output.oneLine(file.toString()),
                        sweeps,
                        sweeps == 1 ? "sweep" : "sweeps",
                        written));
        return 0;
    }

    private static void requireWithin(String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(option + " must be from " + least + " to " + most + " seconds, not " + value);
        }
    }
}
