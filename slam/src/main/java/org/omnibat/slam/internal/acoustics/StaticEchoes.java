package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the ranges that recur from ping to ping. */
final class StaticEchoes {
    private static final double BIN_METRES = 0.002;

    /** An echo counts for the bins this near, or within its sigma: floors are flat to a few millimetres. */
    static final double SPREAD_METRES = 0.004;

    private static final double FARTHEST_METRES = 12;
    private static final int BINS = (int) (FARTHEST_METRES / BIN_METRES);

    /** Pings are sorted by direction of travel, since a wall too keeps its range while the robot follows it. */
    private static final int DIRECTIONS = 4;

    private static final int FEWEST_PINGS = 3;

    /** A static echo is found in at least this share of the pings, in every direction of travel. */
    private static final double LEAST_SHARE = 0.5;

    private StaticEchoes() {}

    /** The ranges that at least some share of the pings have, in order. */
    static double[] recurring(List<Echoes> pings, double leastShare) {
        return summits(shares(pings), leastShare);
    }

    /**
     * The ranges that stay whichever way the device moves; none until it has turned a corner.
     *
     * @param bearings the direction of travel at each ping
     */
    static double[] among(List<Echoes> pings, double[] bearings) {
        double[] least = new double[BINS];
        Arrays.fill(least, 1);
        boolean[] travelled = new boolean[DIRECTIONS];
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            int wanted = direction;
            List<Echoes> along = IntStream.range(0, pings.size())
                    .filter(i -> pings.get(i).size() > 0 && directionOf(bearings[i]) == wanted)
                    .mapToObj(pings::get)
                    .toList();
            travelled[direction] = along.size() >= FEWEST_PINGS;
            if (travelled[direction]) {
                double[] shares = shares(along);
                Arrays.setAll(least, bin -> Math.min(least[bin], shares[bin]));
            }
        }
        boolean turned = (travelled[0] && travelled[2]) || (travelled[1] && travelled[3]);
        return turned ? summits(least, LEAST_SHARE) : new double[0];
    }

    /** Leaves out pings of the commonest direction, so that the walls beside it are steady in no more than a third. */
    static List<Echoes> balanced(List<Echoes> pings, double[] bearings) {
        int[] counts = counts(bearings);
        int commonest = IntStream.range(0, DIRECTIONS).reduce(0, (a, b) -> counts[b] > counts[a] ? b : a);
        int others = pings.size() - counts[commonest];
        int stride = others < 2 * FEWEST_PINGS ? 1 : 1 + 2 * counts[commonest] / (others + 1);
        return IntStream.range(0, pings.size())
                .filter(i -> i % stride == 0 || directionOf(bearings[i]) != commonest)
                .mapToObj(pings::get)
                .toList();
    }

    /** How many pings were made on the way in any but the commonest direction. */
    static int offCourse(double[] bearings) {
        return bearings.length - Arrays.stream(counts(bearings)).max().orElse(0);
    }

    private static int[] counts(double[] bearings) {
        int[] counts = new int[DIRECTIONS];
        Arrays.stream(bearings).forEach(bearing -> counts[directionOf(bearing)]++);
        return counts;
    }

    private static int directionOf(double bearing) {
        return Math.floorMod(Math.round(bearing / Math.PI * DIRECTIONS), DIRECTIONS);
    }

    private static double[] shares(List<Echoes> pings) {
        double[] shares = new double[BINS];
        double each =
                1.0 / Math.max(1, pings.stream().filter(ping -> ping.size() > 0).count());
        for (Echoes ping : pings) {
            int next = 0;
            for (int echo = 0; echo < ping.size(); echo++) {
                double spread = Math.max(SPREAD_METRES, ping.sigma(echo));
                int last = Math.min(BINS - 1, (int) Math.round((ping.metres(echo) + spread) / BIN_METRES));
                next = Math.max(next, (int) Math.round((ping.metres(echo) - spread) / BIN_METRES));
                for (; next <= last; next++) {
                    shares[next] += each;
                }
            }
        }
        return shares;
    }

    /** The centre of each run of bins that reach a share. */
    private static double[] summits(double[] shares, double least) {
        DoubleStream.Builder centres = DoubleStream.builder();
        double weight = 0;
        double moment = 0;
        for (int bin = 0; bin < shares.length; bin++) {
            if (shares[bin] > least) {
                weight += shares[bin] - least;
                moment += (shares[bin] - least) * bin * BIN_METRES;
            } else if (weight > 0) {
                centres.add(moment / weight);
                weight = 0;
                moment = 0;
            }
        }
        return centres.build().toArray();
    }
}
