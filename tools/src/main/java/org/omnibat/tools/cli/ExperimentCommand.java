package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.tools.experiment.PaperExperiments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "experiment",
        description = "Redo the paper's simulations, and write them as CSV and SVG.",
        footer = {
            "%nExamples:",
            "  omnibat experiment                           as in the paper",
            "  omnibat experiment --trials 100 --out quick  a first look"
        })
final class ExperimentCommand implements Callable<Integer> {
    @Option(
            names = "--trials",
            paramLabel = "N",
            defaultValue = "5000",
            description = "Trials at each noise level. Default: ${DEFAULT-VALUE}.")
    private int trials;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "Of the noise. Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            defaultValue = "omnibat-experiment",
            description = "Where the files go. Default: ${DEFAULT-VALUE}.")
    private Path out;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        if (trials < 1) {
            throw new InputException("--trials must be at least 1, not " + trials);
        }
        Files.createDirectories(out);
        PaperExperiments experiments = run();
        for (Map.Entry<String, String> file : experiments.files().entrySet()) {
            AtomicFile.write(out.resolve(file.getKey()), file.getValue());
        }
        String wrote = "\nwrote to " + out + ": "
                + String.join(", ", experiments.files().keySet());
        output.result(experiments::json, () -> experiments.text() + wrote);
        return 0;
    }

    private PaperExperiments run() {
        try (Progress progress = new Progress("trials", PaperExperiments.trialsInAll(trials))) {
            return new PaperExperiments(trials, seed, progress::step);
        }
    }
}
