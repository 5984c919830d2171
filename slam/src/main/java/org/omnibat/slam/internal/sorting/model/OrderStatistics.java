package org.omnibat.slam.internal.sorting.model;

import java.util.Arrays;

/** Ranks among some numbers. */
public final class OrderStatistics {
    private OrderStatistics() {}

    /** How many of these ascending values lie below a bound. */
    public static int countBelow(double[] ascending, double bound) {
        int found = Arrays.binarySearch(ascending, bound);
        return found < 0 ? -found - 1 : found;
    }

    /** The upper median, or {@code otherwise} when there are no values. */
    public static double median(double[] values, double otherwise) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? otherwise : sorted[sorted.length / 2];
    }
}
