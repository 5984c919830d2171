package org.omnibat.dsp.internal.fault;

import java.util.OptionalInt;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Finds where samples were lost. The two ends of a gap do not meet, and the step between them is a click that reaches
 * above the probe's band, where the sweep and its echoes have nothing.
 */
final class SpliceDetector {
    /** The high-pass filter's taps on each side; it goes from stop to pass over 2 / TAPS of the sample rate. */
    private static final int TAPS = 24;

    /** A narrower pass band, as a share of the sample rate, holds too little of a click. */
    private static final double LEAST_PASSED = 0.04;

    /** In standard deviations of the neighbouring blocks. Gaussian noise gets there about once in 100,000 pings. */
    private static final double LEAST_CLICK = 6.5;

    /** A first look takes only so many samples that a click's crest is nearly met, and so asks for less. */
    private static final double LEAST_CLICK_AT_A_GLANCE = 4.2;

    /** Against the sound just before it, a fainter click is distortion, and a louder one is no mere step. */
    private static final double LEAST_STEP = 0.025;

    private static final double MOST_STEP = 1;

    /** A fainter click, against the sweep's peak, may be rounding in a silent room. */
    private static final double FAINTEST_CLICK = 2e-4;

    private static final int BLOCK = 8 * TAPS;

    /** A first look's samples are this many cycles of the pass band's width apart, and meet three quarters of a crest. */
    private static final double GLANCE_CYCLES = 0.4;

    /** Up to this stride, each divides the taps and a block evenly. */
    private static final int MOST_STRIDE = 4;

    /** Clicks in this many of the last 16 pings are a motor's or a rattle's, not losses. */
    private static final int HABITUAL = 3;

    private static final int LAST_16 = 0xFFFF;

    private final float[] highPass = new float[TAPS + 1];

    /** The filtered sound is so narrow in frequency that one sample in this many shows its envelope. */
    private final int glanceStride;

    private final boolean possible;

    /** One bit for each ping, the latest lowest. */
    private int recentClicks;

    SpliceDetector(Probe probe) {
        double cutoff = probe.band().highHertz() / probe.rate() + 1.25 / TAPS;
        glanceStride = (int) Math.max(1, Math.min(MOST_STRIDE, GLANCE_CYCLES / (0.5 - cutoff)));
        highPass[0] = (float) (1 - 2 * cutoff);
        for (int i = 1; i <= TAPS; i++) {
            double hamming = 0.54 + 0.46 * Math.cos(Math.PI * i / TAPS);
            highPass[i] = (float) (-Math.sin(2 * Math.PI * cutoff * i) / (Math.PI * i) * hamming);
        }
        // A probe that clicks by itself, as one that stops abruptly does, has echoes that click too.
        float[] padded = new float[probe.length() + 2 * BLOCK];
        System.arraycopy(probe.samples(), 0, padded, 0, probe.length());
        possible = 0.5 - cutoff >= LEAST_PASSED
                && firstClick(padded, 0, padded.length).isEmpty();
    }

    /** The sample of a splice, between the start of the sweep and the end of its echoes. */
    OptionalInt find(float[] samples, int start, int end) {
        OptionalInt click = possible ? firstClick(samples, start, end) : OptionalInt.empty();
        boolean habitual = Integer.bitCount(recentClicks & LAST_16) >= HABITUAL;
        recentClicks = (recentClicks << 1) | (click.isPresent() ? 1 : 0);
        return habitual ? OptionalInt.empty() : click;
    }

    private OptionalInt firstClick(float[] samples, int start, int end) {
        int origin = start + TAPS;
        int length = end - TAPS - origin;
        float[] glance = filtered(samples, origin, origin + length, glanceStride);
        for (int from = TAPS; from < length; from += BLOCK) {
            int to = Math.min(length, from + BLOCK);
            int crest = Samples.peak(glance, from / glanceStride, (to + glanceStride - 1) / glanceStride);
            if (Math.abs(glance[crest]) > LEAST_CLICK_AT_A_GLANCE * noiseAround(glance, crest, glanceStride)) {
                int first = Math.max(0, from - TAPS - BLOCK);
                float[] above = filtered(samples, origin + first, origin + Math.min(length, to + TAPS + BLOCK), 1);
                int peak = Samples.peak(above, from - first, to - first);
                double click = Math.abs(above[peak]);
                int at = origin + first + peak;
                if (click > LEAST_CLICK * noiseAround(above, peak, 1) && isStep(samples, start, end, at, click)) {
                    return OptionalInt.of(at);
                }
            }
        }
        return OptionalInt.empty();
    }

    private static boolean isStep(float[] samples, int start, int end, int at, double click) {
        double sound = swing(samples, at - 2 * TAPS, at - 2);
        return click > LEAST_STEP * sound
                && click < MOST_STEP * sound
                && click > FAINTEST_CLICK * swing(samples, start, end)
                && !touchesRail(samples, start, end, at);
    }

    /** The larger of the two sides, so that the onset of a lasting noise is no click. */
    private static double noiseAround(float[] above, int peak, int stride) {
        int before = peak - TAPS / stride;
        int after = Math.min(above.length, peak + TAPS / stride);
        return Math.sqrt(Math.max(
                Samples.meanSquare(above, Math.max(0, before - BLOCK / stride), before),
                Samples.meanSquare(above, after, Math.min(above.length, after + BLOCK / stride))));
    }

    /** A clipped peak clicks too, and the loudest few may clip alone. */
    private static boolean touchesRail(float[] samples, int start, int end, int at) {
        double margin = Waveform.AT_THE_RAIL * 2 * swing(samples, start, end);
        return Samples.highest(samples, at - TAPS, at + TAPS) > Samples.highest(samples, start, end) - margin
                || Samples.lowest(samples, at - TAPS, at + TAPS) < Samples.lowest(samples, start, end) + margin;
    }

    /** The amplitude, whatever the offset. */
    private static double swing(float[] samples, int from, int to) {
        return (Samples.highest(samples, from, to) - Samples.lowest(samples, from, to)) / 2;
    }

    /** Every stride-th sample of what lies above the probe's band. */
    private float[] filtered(float[] samples, int from, int to, int stride) {
        float[] weights = highPass;
        float[] result = new float[Math.max(0, to - from + stride - 1) / stride];
        for (int i = 0; i < result.length; i++) {
            int at = from + i * stride;
            // Two sums, so that one addition need not wait for the last.
            float even = weights[0] * samples[at];
            float odd = 0;
            for (int tap = 1; tap < TAPS; tap += 2) {
                odd += weights[tap] * (samples[at - tap] + samples[at + tap]);
                even += weights[tap + 1] * (samples[at - tap - 1] + samples[at + tap + 1]);
            }
            result[i] = even + odd;
        }
        return result;
    }
}
