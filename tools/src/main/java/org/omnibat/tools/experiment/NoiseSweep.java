package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;

/** The paper's errors against the noise, beside the Cramér–Rao bound. */
record NoiseSweep(int dimension, List<Level> levels) {
    static final int LEVELS = 12;
    static final double SIGMA_STEP_METRES = 0.02;
    static final String CSV_HEADER =
            "dimension,sigma,trials,vertex_error,vertex_bound,waypoint_error,waypoint_bound,share_unique\n";

    record Level(double sigma, int trials, Errors mean, Errors bound, double shareUnique) {}

    static NoiseSweep run(int dimension, int trials, SplittableRandom random, Runnable afterTrial) {
        Scene truth = Scene.nonShoebox(dimension);
        Errors bound = CramerRaoBound.perUnitSigma(truth);
        Function<Scene, Errors> errors = Errors.against(truth);
        List<Level> levels = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            double sigma = level * SIGMA_STEP_METRES;
            Errors sum = Errors.NONE;
            double unique = 0;
            for (int trial = 0; trial < trials; trial++) {
                RoomMap map = truth.solve(sigma, random).map();
                sum = sum.plus(errors.apply(truth.estimate(map)));
                unique += map.status() == Status.UNIQUE ? 1 : 0;
                afterTrial.run();
            }
            levels.add(new Level(sigma, trials, sum.times(1.0 / trials), bound.times(sigma), unique / trials));
        }
        return new NoiseSweep(dimension, levels);
    }

    String csvRows() {
        return levels.stream()
                .map(level -> String.format(
                        Locale.ROOT,
                        "%d,%.2f,%d,%.5f,%.5f,%.5f,%.5f,%.4f\n",
                        dimension,
                        level.sigma,
                        level.trials,
                        level.mean.vertex(),
                        level.bound.vertex(),
                        level.mean.waypoint(),
                        level.bound.waypoint(),
                        level.shareUnique))
                .collect(Collectors.joining());
    }
}
