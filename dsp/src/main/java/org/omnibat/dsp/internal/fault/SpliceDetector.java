package org.omnibat.dsp.internal.fault;

import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Finds samples lost after the sweep. The two ends of the gap do not meet, and the step between them is a click that
 * reaches above the probe's band, where the echoes have nothing.
 */
final class SpliceDetector {
    /** The filter's taps on each side; it passes from stop to pass over 2 / TAPS of the sample rate. */
    private static final int TAPS = 24;

    /** A narrower pass band, as a share of the sample rate, holds too little of a click. */
    private static final double LEAST_PASSED = 0.04;

    /** A probe with more than this share of its peak above the band clicks by itself, and so do its echoes. */
    private static final double CLEAN_PROBE = 0.003;

    /** In standard deviations of the neighbouring blocks. Gaussian noise gets there once in 100,000 pings. */
    private static final double LEAST_CLICK = 6.5;

    /** A fainter click, against the sweep's peak, may be rounding in a silent room. */
    private static final double FAINTEST_CLICK = 1e-3;

    private static final int BLOCK = 8 * TAPS;

    /** Clicks that come back within this many pings are a motor's, not a loss. */
    private static final int QUIET_PINGS = 10;

    private final float[] highPass = new float[TAPS + 1];
    private final int sweepLength;
    private final boolean possible;
    private int pingsSinceClick = QUIET_PINGS;

    SpliceDetector(Probe probe) {
        sweepLength = probe.length();
        double cutoff = probe.band().highHertz() / probe.rate() + 1.5 / TAPS;
        highPass[0] = (float) (1 - 2 * cutoff);
        for (int i = 1; i <= TAPS; i++) {
            double window = 0.54 + 0.46 * Math.cos(Math.PI * i / TAPS);
            highPass[i] = (float) (-Math.sin(2 * Math.PI * cutoff * i) / (Math.PI * i) * window);
        }
        possible = 0.5 - cutoff >= LEAST_PASSED && endsCleanly(probe.samples());
    }

    /** Whether there is a splice between the end of a sweep that starts at one sample, and another sample. */
    boolean finds(float[] samples, int start, int end) {
        int from = start + sweepLength + TAPS;
        if (!possible || end - from < 4 * BLOCK) {
            return false;
        }
        double faintest = FAINTEST_CLICK * Samples.largestMagnitude(samples, start, from);
        boolean clicks = hasClick(filtered(samples, from, end - TAPS), faintest);
        boolean alone = pingsSinceClick >= QUIET_PINGS;
        pingsSinceClick = clicks ? 0 : Math.min(QUIET_PINGS, pingsSinceClick + 1);
        return clicks && alone;
    }

    private boolean endsCleanly(float[] sweep) {
        int kept = Math.min(sweep.length, BLOCK);
        float[] ending = new float[BLOCK + 2 * TAPS];
        System.arraycopy(sweep, sweep.length - kept, ending, BLOCK - kept, kept);
        float[] above = filtered(ending, TAPS, BLOCK + TAPS);
        return Samples.largestMagnitude(above, 0, above.length)
                < CLEAN_PROBE * Samples.largestMagnitude(sweep, 0, sweep.length);
    }

    private static boolean hasClick(float[] above, double faintest) {
        for (int from = 0; from < above.length; from += BLOCK) {
            int peak = Samples.peak(above, from, Math.min(above.length, from + BLOCK));
            int before = Math.max(0, peak - TAPS);
            int after = Math.min(above.length, peak + TAPS);
            double noise = Math.max(
                    Samples.meanSquare(above, Math.max(0, before - BLOCK), before),
                    Samples.meanSquare(above, after, Math.min(above.length, after + BLOCK)));
            if (before >= TAPS && Math.abs(above[peak]) > Math.max(faintest, LEAST_CLICK * Math.sqrt(noise))) {
                return true;
            }
        }
        return false;
    }

    private float[] filtered(float[] samples, int from, int to) {
        float[] result = new float[to - from];
        float[] shifted = new float[to - from];
        // A tap at a time over equal indices is the form that the JIT compiler turns into vector instructions.
        for (int tap = -TAPS; tap <= TAPS; tap++) {
            System.arraycopy(samples, from + tap, shifted, 0, shifted.length);
            float weight = highPass[Math.abs(tap)];
            for (int i = 0; i < result.length; i++) {
                result[i] += weight * shifted[i];
            }
        }
        return result;
    }
}
