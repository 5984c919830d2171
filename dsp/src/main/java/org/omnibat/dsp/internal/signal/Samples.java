package org.omnibat.dsp.internal.signal;

/** Small measurements on arrays of samples. A stretch runs from one index up to but not including another. */
public final class Samples {
    private Samples() {}

    /** As {@link Math#abs}, in which Java 17's quick compiler branches on the sign, and so guesses wrong half the time. */
    public static float magnitude(float sample) {
        return Float.intBitsToFloat(Float.floatToRawIntBits(sample) & Integer.MAX_VALUE);
    }

    /** The index of the largest magnitude. */
    public static int peak(float[] samples, int from, int to) {
        int best = from;
        float highest = 0;
        for (int i = from; i < to; i++) {
            float sample = samples[i];
            if (sample > highest || sample < -highest) {
                highest = magnitude(sample);
                best = i;
            }
        }
        return best;
    }

    public static float largestMagnitude(float[] samples, int from, int to) {
        return magnitude(samples[peak(samples, from, to)]);
    }

    public static float highest(float[] samples, int from, int to) {
        float highest = samples[from];
        for (int i = from; i < to; i++) {
            highest = samples[i] > highest ? samples[i] : highest;
        }
        return highest;
    }

    public static float lowest(float[] samples, int from, int to) {
        float lowest = samples[from];
        for (int i = from; i < to; i++) {
            lowest = samples[i] < lowest ? samples[i] : lowest;
        }
        return lowest;
    }

    public static double meanSquare(float[] samples, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += samples[i] * samples[i];
        }
        return sum / Math.max(1, to - from);
    }

    /** The median magnitude of every stride-th sample, in linear time. */
    public static float medianMagnitude(float[] samples, int from, int to, int stride) {
        // The bits of magnitudes order as the magnitudes do.
        int[] bits = new int[(to - from + stride - 1) / stride];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = Float.floatToRawIntBits(samples[from + i * stride]) & Integer.MAX_VALUE;
        }
        return Float.intBitsToFloat(select(bits, bits.length / 2));
    }

    /** A stretch of a periodic signal whose length is a power of two. It may start before 0. */
    public static float[] circular(float[] samples, int from, int length) {
        float[] stretch = new float[length];
        for (int done = 0; done < length; ) {
            int at = (from + done) & (samples.length - 1);
            int run = Math.min(length - done, samples.length - at);
            System.arraycopy(samples, at, stretch, done, run);
            done += run;
        }
        return stretch;
    }

    /** Where the parabola through three neighbours peaks, relative to the middle one. */
    public static double summit(double before, double at, double after) {
        double curvature = before - 2 * at + after;
        return curvature < 0 ? Math.max(-1, Math.min(1, (before - after) / (2 * curvature))) : 0;
    }

    /** Rises smoothly from 0, at a progress of 0 or less, to 1, at 1 or more. */
    public static double fadeIn(double progress) {
        if (progress <= 0 || progress >= 1) {
            return progress <= 0 ? 0 : 1;
        }
        return progress * progress * (3 - 2 * progress);
    }

    /** Quickselect: the value that sorting would put at this rank. No value may be negative. */
    private static int select(int[] values, int rank) {
        int from = 0;
        int to = values.length;
        while (to - from > 1) {
            int pivot = values[rank];
            int split = partition(values, from, to, pivot - 1);
            if (rank < split) {
                to = split;
            } else if (split > from) {
                from = split;
            } else {
                // The pivot is the least, so only setting its equals aside makes progress.
                from = partition(values, from, to, pivot);
                if (rank < from) {
                    return pivot;
                }
            }
        }
        return values[rank];
    }

    /** Moves the values up to a limit to the front, and returns where they end. It has no branch to guess wrong. */
    private static int partition(int[] values, int from, int to, int limit) {
        int split = from;
        for (int i = from; i < to; i++) {
            int value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += (value - 1 - limit) >>> (Integer.SIZE - 1);
        }
        return split;
    }
}
