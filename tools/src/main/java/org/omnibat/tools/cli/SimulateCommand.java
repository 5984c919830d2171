package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.Json;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;
import org.omnibat.tools.sim.room.Outline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = "Write simulated surveys with their truth.",
        footer = {
            "%nExamples:",
            "  omnibat simulate                              writes ./polygon-1",
            "  omnibat simulate --family lived-in --count 20 --out surveys",
            "  omnibat simulate --outlines my-room.jsonl     a floor plan of your own"
        })
final class SimulateCommand implements Callable<Integer> {
    private static final int MOST_SURVEYS = 10_000;
    private static final int MOST_PINGS = 20_000;

    @Mixin
    private FamilyOption familyOption;

    @Mixin
    private SeedOptions rooms;

    @Option(names = "--count", paramLabel = "N", description = "How many surveys, with consecutive seeds (default: 1).")
    private int count = 1;

    @Option(
            names = "--pings",
            paramLabel = "N",
            description = "Pings in each survey (default: 80 for most rooms, one lap of a flat).")
    private @Nullable Integer pings;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Each survey goes in DIR/FAMILY-SEED (default: the current folder).")
    private Path out = Path.of("");

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        Counts.require("--count", count, 1, MOST_SURVEYS);
        if (pings != null) {
            Counts.require("--pings", pings, 1, MOST_PINGS);
        }
        Family family = rooms.family(familyOption.name());
        List<Outline> outlines = rooms.outlines();
        for (int i = 0; i < count; i++) {
            write(Simulator.survey(family, rooms.seed() + i, outlines, pings));
        }
        return 0;
    }

    private void write(SimulatedSurvey survey) throws IOException {
        Path folder = out.resolve(survey.name());
        try (Progress progress = new Progress(survey.name(), survey.pings())) {
            SurveyFiles.write(survey, folder, progress::step);
        }
        output.result(
                () -> Json.object(json -> json.put("survey", folder.toString()).put("pings", survey.pings())),
                folder::toString);
    }
}
