package org.omnibat.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.omnibat.config.InputException;
import org.omnibat.tools.evaluate.Evaluation;
import org.omnibat.tools.evaluate.Report;
import org.omnibat.tools.evaluate.Task;
import org.omnibat.tools.sim.Family;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evaluate",
        description = "Map many simulated surveys, and show how often the maps and their status are right.",
        footer = {
            "%nExamples:",
            "  omnibat evaluate                    every family, and maps without odometry",
            "  omnibat evaluate --family lived-in,flat --count 50 --every-ping",
            "  omnibat evaluate --family rectangle --no-odometry --right-angles"
        })
final class EvaluateCommand implements Callable<Integer> {
    private static final int MOST_SURVEYS = 1000;

    /** Each thread holds a mapper, and all must fit in the heap. */
    private static final int MOST_THREADS = 4;

    @Option(
            names = "--family",
            paramLabel = "NAME",
            split = ",",
            completionCandidates = FamilyOption.Names.class,
            description = "Any of ${COMPLETION-CANDIDATES} (default: all but return and mansion).")
    private List<String> families = new ArrayList<>();

    @Mixin
    private SeedOptions rooms;

    @Option(
            names = "--count",
            paramLabel = "N",
            description = "Surveys a family, with consecutive seeds (default: 20).")
    private int count = 20;

    @Option(names = "--no-odometry", description = "Map the named families from their audio alone.")
    private boolean noOdometry;

    @Option(names = "--right-angles", description = "Tell the mapper that any two walls are parallel or square.")
    private boolean rightAngles;

    @Option(names = "--every-ping", description = "Also look for false claims in the map after each ping.")
    private boolean everyPing;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Surveys mapped at once (default: one a core, up to 4).")
    private int threads = Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors());

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        Counts.require("--count", count, 1, MOST_SURVEYS);
        Counts.require("--threads", threads, 1, MOST_THREADS);
        Report report = evaluate(new Evaluation(tasks(), rooms.seed(), count, rooms.outlines(), everyPing));
        output.result(report::json, report::markdown);
        return report.anyCrashed() ? Failures.BUG : 0;
    }

    private Report evaluate(Evaluation evaluation) {
        try (Progress progress =
                new Progress("mapping", (long) evaluation.tasks().size() * count)) {
            return evaluation.run(threads, progress::step);
        }
    }

    private List<Task> tasks() {
        if (!families.isEmpty()) {
            return families.stream()
                    .map(name -> new Task(rooms.family(name), !noOdometry, rightAngles))
                    .distinct()
                    .toList();
        }
        if (noOdometry || rightAngles) {
            throw new InputException("--no-odometry and --right-angles apply to named families: add --family NAME");
        }
        return Task.all().stream()
                .filter(task -> task.family() != Family.OUTLINE || rooms.hasOutlines())
                .toList();
    }
}
