package org.omnibat.tools.evaluate;

import java.util.stream.DoubleStream;

/** The value below which a share of a sample lies. */
public final class Quantile {
    private Quantile() {}

    /** Interpolates between neighbours in rank, and is NaN for no values. */
    public static double of(DoubleStream values, double share) {
        double[] sorted = values.sorted().toArray();
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double rank = share * (sorted.length - 1);
        double below = sorted[(int) Math.floor(rank)];
        return below + (rank % 1) * (sorted[(int) Math.ceil(rank)] - below);
    }
}
