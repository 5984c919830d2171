package org.omnibat.dsp.internal.echo;

import org.omnibat.dsp.internal.signal.Samples;

/**
 * A response's power against the clutter around it, from the direct sound to the last whole echo.
 *
 * @param ratio for each sample, its power over the clutter's; 0 outside that span
 * @param clutter for each sample, the mean power of the clutter
 * @param end the first sample after the span
 */
record Contrast(Response response, float[] ratio, float[] clutter, int end) {
    /** Reverberation hardly decays in this time, and the few true echoes in it do not move a median. */
    private static final double WINDOW_SECONDS = 0.007;

    /** A median of fewer independent values would be off by more than a quarter. */
    private static final double WINDOW_CELLS = 32;

    /** Spreading is counted from this long before the direct sound, whose own tail does not spread. */
    private static final double SPREADING_ORIGIN_SECONDS = 0.002;

    /** 80 dB below the direct sound, where a noiseless recording has only rounding. */
    private static final float FAINTEST_POWER = 1e-8f;

    /** The median of exponentially distributed power, over its mean. */
    private static final float MEDIAN_SHARE = (float) Math.log(2);

    static Contrast of(Response response, double heardSeconds) {
        int origin = response.origin();
        int end = response.indexAt(heardSeconds);
        float[] ratio = new float[response.signal().length()];
        for (int i = origin; i < end; i++) {
            ratio[i] = response.signal().power(i) * spreading(response, i);
        }
        float[] clutter = runningMedian(ratio, response, end);
        for (int i = origin; i < end; i++) {
            clutter[i] = Math.max(FAINTEST_POWER, clutter[i] / spreading(response, i));
            ratio[i] = response.signal().power(i) / clutter[i];
        }
        return new Contrast(response, ratio, clutter, end);
    }

    /** Early clutter falls steeply with time. Corrected for spreading it is about level, as a median needs. */
    private static float spreading(Response response, int index) {
        float time = index - response.origin() + (float) (SPREADING_ORIGIN_SECONDS * response.rate());
        return time * time;
    }

    private static float[] runningMedian(float[] power, Response response, int end) {
        double cell = response.pulse().cell();
        int hop = (int) Math.max(WINDOW_SECONDS * response.rate(), WINDOW_CELLS * cell) / 2;
        float[] clutter = new float[power.length];
        float previous = 0;
        for (int centre = response.origin(); centre - hop < end; centre += hop) {
            int to = Math.min(end, centre + hop);
            int from = Math.max(response.origin(), Math.min(centre, to - hop) - hop);
            float level = Samples.medianMagnitude(power, from, to, (int) Math.ceil(0.7 * cell)) / MEDIAN_SHARE;
            float slope = (level - previous) / hop;
            for (int i = Math.max(response.origin(), centre - hop); i < Math.min(end, centre); i++) {
                clutter[i] = level - slope * (centre - i);
            }
            previous = level;
        }
        return clutter;
    }
}
