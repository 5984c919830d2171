package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.omnibat.device.export.Json;

/** Redoes the paper's simulations, in 3D and in 2D. The same seed gives the same files. */
public final class PaperExperiments {
    private static final List<Integer> DIMENSIONS = List.of(3, 2);

    private final List<NoiseSweep> sweeps = new ArrayList<>();
    private final Map<String, String> files = new LinkedHashMap<>();

    public PaperExperiments(int trials, long seed, Runnable afterTrial) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder errors = new StringBuilder(NoiseSweep.CSV_HEADER);
        StringBuilder overlaid = new StringBuilder(Reconstructions.CSV_HEADER);
        for (int dimension : DIMENSIONS) {
            Reconstructions reconstructions = new Reconstructions(dimension, random.split());
            files.put("reconstructions-" + dimension + "d.svg", reconstructions.svg());
            overlaid.append(reconstructions.csvRows());
            NoiseSweep sweep = NoiseSweep.run(dimension, trials, random.split(), afterTrial);
            sweeps.add(sweep);
            errors.append(sweep.csvRows());
        }
        files.put("reconstructions.csv", overlaid.toString());
        files.put("errors.csv", errors.toString());
        files.put("errors.svg", ErrorPlot.svg(sweeps));
        files.put("equivalent-rooms.svg", AmbiguousRooms.svg());
    }

    /** How often {@code afterTrial} will run. */
    public static long trialsInAll(int trials) {
        return (long) trials * NoiseSweep.LEVELS * DIMENSIONS.size();
    }

    /** The text of each file, by its name. */
    public Map<String, String> files() {
        return files;
    }

    public String text() {
        StringBuilder text = new StringBuilder("mean errors in metres (simulated), each beside its Cramér–Rao bound\n");
        text.append("    sigma  vertex   bound  waypoint   bound");
        for (NoiseSweep sweep : sweeps) {
            for (NoiseSweep.Level level : sweep.levels()) {
                text.append(String.format(
                        Locale.ROOT,
                        "\n%dD   %.2f  %.4f  %.4f    %.4f  %.4f",
                        sweep.dimension(),
                        level.sigma(),
                        level.mean().vertex(),
                        level.bound().vertex(),
                        level.mean().waypoint(),
                        level.bound().waypoint()));
            }
        }
        return text.toString();
    }

    public String json() {
        return Json.object(json -> json.putObjects(
                "sweeps",
                sweeps,
                (item, sweep) -> item.put("dimension", sweep.dimension())
                        .putObjects("levels", sweep.levels(), PaperExperiments::level)));
    }

    private static void level(Json json, NoiseSweep.Level level) {
        json.put("sigma", level.sigma())
                .put("trials", level.trials())
                .put("vertex_error", level.mean().vertex())
                .put("vertex_bound", level.bound().vertex())
                .put("waypoint_error", level.mean().waypoint())
                .put("waypoint_bound", level.bound().waypoint())
                .put("share_unique", level.shareUnique());
    }
}
