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

    /** Against the sound just before it, a fainter click is distortion, and a louder one is no mere step. */
    private static final double LEAST_STEP = 0.025;

    private static final double MOST_STEP = 1;

    /** A fainter click, against the sweep's peak, may be rounding in a silent room. */
    private static final double FAINTEST_CLICK = 2e-4;

    private static final int BLOCK = 8 * TAPS;

    /** Clicks in this many of the last 16 pings are a motor's or a rattle's, not losses. */
    private static final int HABITUAL = 3;

    private static final int LAST_16 = 0xFFFF;

    private final float[] highPass = new float[TAPS + 1];

    private final boolean possible;

    /** One bit for each ping, the latest lowest. */
    private int recentClicks;

    SpliceDetector(Probe probe) {

        double cutoff = probe.band().highHertz() / probe.rate() + 1.25 / TAPS;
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
        float[] above = filtered(samples, origin, end - TAPS);
        for (int from = TAPS; from < above.length; from += BLOCK) {
            int peak = Samples.peak(above, from, Math.min(above.length, from + BLOCK));
            double click = Math.abs(above[peak]);
            int at = origin + peak;
            if (click > LEAST_CLICK * noiseAround(above, peak) && isStep(samples, start, end, at, click)) {
                return OptionalInt.of(at);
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
    private static double noiseAround(float[] above, int peak) {
        int before = peak - TAPS;
        int after = Math.min(above.length, peak + TAPS);
        return Math.sqrt(Math.max(
                Samples.meanSquare(above, Math.max(0, before - BLOCK), before),
                Samples.meanSquare(above, after, Math.min(above.length, after + BLOCK))));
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

    private float[] filtered(float[] samples, int from, int to) {
        float[] result = new float[Math.max(0, to - from)];
        float[] earlier = new float[result.length];
        float[] later = new float[result.length];
        // A pair of taps at a time over equal indices is the form that the JIT compiler turns into vector instructions.
        for (int tap = 0; tap <= TAPS && result.length > 0; tap++) {
            System.arraycopy(samples, from - tap, earlier, 0, result.length);
            System.arraycopy(samples, from + tap, later, 0, result.length);
            float weight = tap == 0 ? highPass[0] / 2 : highPass[tap];
            for (int i = 0; i < result.length; i++) {
                result[i] += weight * (earlier[i] + later[i]);
            }
        }
        return result;
    }
}
