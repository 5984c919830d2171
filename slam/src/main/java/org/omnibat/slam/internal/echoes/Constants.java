package org.omnibat.slam.internal.echoes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;

/** Finds the ranges that stay the same whichever way the device moves: floor, ceiling, chassis, facing walls. */
final class Constants {
    private static final double BIN_METRES = 0.002;

    /** An echo counts for the bins this near, or within its sigma: floors are flat to a few millimetres. */
    private static final double SPREAD_METRES = 0.004;

    private static final double FARTHEST_METRES = 12;

    /** Steps are sorted by direction, since a wall too keeps its range while the robot follows it. */
    private static final int DIRECTIONS = 4;

    private static final int FEWEST_STEPS = 2;

    /** A constant echo is found in at least this share of the pings, in every direction of travel. */
    private static final double LEAST_SHARE = 0.55;

    /** A direction with few steps is forgiven this much of a miss. */
    private static final double LUCK = 0.5;

    private Constants() {}

    /** In order of range; until the path has turned they include the walls that run beside it. */
    static double[] among(List<Echoes> pings, List<Vector3> path) {
        int bins = (int) (FARTHEST_METRES / BIN_METRES);
        int[][] counts = new int[DIRECTIONS][bins];
        int[] steps = new int[DIRECTIONS];
        for (int i = 1; i < pings.size(); i++) {
            Vector3 step = path.get(i).minus(path.get(i - 1));
            int direction =
                    Math.floorMod(Math.round(Math.atan2(step.y(), step.x()) / Math.PI * DIRECTIONS), DIRECTIONS);
            steps[direction] += pings.get(i).size() > 0 ? 1 : 0;
            count(pings.get(i), counts[direction]);
        }
        int[] travelled = IntStream.range(0, DIRECTIONS)
                .filter(direction -> steps[direction] >= FEWEST_STEPS)
                .toArray();
        if (travelled.length == 0) {
            return new double[0];
        }
        double[] share = new double[bins];
        Arrays.fill(share, 1);
        for (int direction : travelled) {
            for (int bin = 0; bin < bins; bin++) {
                share[bin] = Math.min(share[bin], (counts[direction][bin] + LUCK) / (steps[direction] + LUCK));
            }
        }
        return middlesOfRuns(share);
    }

    private static void count(Echoes ping, int[] counts) {
        int spread = (int) Math.round(Math.max(SPREAD_METRES, ping.typicalSigma()) / BIN_METRES);
        for (int echo = 0; echo < ping.size(); echo++) {
            int centre = (int) Math.round(ping.metres(echo) / BIN_METRES);
            for (int bin = Math.max(0, centre - spread); bin <= Math.min(counts.length - 1, centre + spread); bin++) {
                counts[bin]++;
            }
        }
    }

    private static double[] middlesOfRuns(double[] share) {
        DoubleStream.Builder middles = DoubleStream.builder();
        int length = 0;
        for (int bin = 0; bin < share.length; bin++) {
            if (share[bin] >= LEAST_SHARE) {
                length++;
            } else if (length > 0) {
                middles.add((bin - (length + 1) / 2.0) * BIN_METRES);
                length = 0;
            }
        }
        return middles.build().toArray();
    }
}
