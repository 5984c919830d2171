package org.omnibat.dsp.internal.echo;

import java.util.Arrays;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/** A response's power against the clutter around it, from the direct sound to the last whole echo. */
final class Contrast {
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

    private final Response response;
    private final int end;
    private final float[] ratio;

    /** The clutter is kept once for this many samples, about a cell: the samples between say nothing new. */
    private final int stride;

    private final float[] clutter;

    /** Writes the ratios into the given array, which is as long as the response. */
    Contrast(Response response, double heardSeconds, float[] ratio) {
        this.response = response;
        this.ratio = ratio;
        end = response.indexAt(heardSeconds);
        stride = (int) Math.ceil(response.pulse().cell());
        clutter = runningMedian((end - response.origin() + stride - 1) / stride);
        float[] values = response.signal().values();
        for (int step = 0; step < clutter.length; step++) {
            float scale = 1 / clutter[step];
            int from = response.origin() + step * stride;
            for (int i = from, to = from + stride; i < to; i++) {
                ratio[i] = Fft.power(values, i) * scale;
            }
        }
        Arrays.fill(ratio, end, ratio.length, 0);
    }

    Response response() {
        return response;
    }

    /** The first sample after the last whole echo. */
    int end() {
        return end;
    }

    /** For each sample, its power over the clutter's; 0 before the direct sound and from the end on. */
    float[] ratio() {
        return ratio;
    }

    /** The mean power of the clutter at a sample between the direct sound and the end. */
    float clutterAt(int index) {
        return clutter[(index - response.origin()) / stride];
    }

    /** Medians of windows that overlap by half, with straight lines between them. */
    private float[] runningMedian(int steps) {
        float[] levelled = new float[steps];
        for (int step = 0; step < steps; step++) {
            levelled[step] = response.signal().power(response.origin() + step * stride) * spreading(step);
        }
        int hop = (int) Math.max(WINDOW_SECONDS * response.rate() / stride, WINDOW_CELLS) / 2;
        float[] result = new float[steps];
        float previous = 0;
        for (int centre = 0; centre - hop < steps; centre += hop) {
            int to = Math.min(steps, centre + hop);
            float level = Samples.medianMagnitude(levelled, Math.max(0, to - 2 * hop), to, 1) / MEDIAN_SHARE;
            for (int step = Math.max(0, centre - hop); step < Math.min(steps, centre); step++) {
                float between = level - (level - previous) * (centre - step) / hop;
                result[step] = Math.max(FAINTEST_POWER, between / spreading(step));
            }
            previous = level;
        }
        return result;
    }

    /** Early clutter falls steeply with time. Corrected for spreading it is about level, as a median needs. */
    private float spreading(int step) {
        float time = step * stride + (float) (SPREADING_ORIGIN_SECONDS * response.rate());
        return time * time;
    }
}
