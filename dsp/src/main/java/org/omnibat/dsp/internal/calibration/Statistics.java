package org.omnibat.dsp.internal.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Summaries of a handful of repeated measurements. */
public final class Statistics {
    private Statistics() {}

    public static double mean(double[] values) {
        return Arrays.stream(values).average().orElseThrow();
    }

    public static double standardDeviation(double[] values) {
        double mean = mean(values);
        return Math.sqrt(Arrays.stream(values).map(x -> (x - mean) * (x - mean)).sum() / (values.length - 1));
    }

    /** The item in the middle, by some measure. */
    public static <T> T median(List<T> items, ToDoubleFunction<T> measure) {
        return items.stream()
                .sorted(Comparator.comparingDouble(measure))
                .toList()
                .get(items.size() / 2);
    }
}
