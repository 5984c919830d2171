package org.omnibat.dsp.internal.arrival;

import java.util.Arrays;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Compresses each copy of the probe in a recording into a short pulse. It also divides by the probe's power spectrum,
 * so that every shape of sweep gives the same pulse.
 */
public final class MatchedFilter {
    /** Limits the gain where the probe is weak, as a share of its median power in the band. */
    private static final double REGULARISATION = 0.02;

    /** The filter fades out over this share of the band's width, outside it. A hard edge would ring. */
    private static final double SKIRT = 0.08;

    /** The sweep's level is taken over blocks that are short against it and long against a pop. */
    private static final int BLOCKS_PER_PROBE = 8;

    private static final int LONGEST_BLOCK = 512;

    /** No sweep's peak is this many times the mean magnitude of its loudest block. */
    private static final float MOST_CREST = 6;

    private final int block;
    private final float[] filter;
    private final float[] work;

    /** The size is a power of two, and at least the probe's length. */
    public MatchedFilter(Probe probe, int size) {
        work = new float[size];
        block = Math.max(1, Math.min(LONGEST_BLOCK, probe.length() / BLOCKS_PER_PROBE));
        filter = Fft.conjugate(Fft.forward(Arrays.copyOf(probe.samples(), size)));
        double floor = REGULARISATION * medianPower(filter, probe);
        Band passed = probe.band().widened(SKIRT, probe.rate());
        filter[0] = 0;
        filter[1] = 0;
        for (int bin = 1; bin < size / 2; bin++) {
            double gain = passed.taper(bin * probe.rate() / size, SKIRT) / (Fft.power(filter, bin) + floor);
            // Undoes the differencing of the recording: 1 / (1 - exp(-iw)) = (1 - i cot(w / 2)) / 2.
            double cotangent = 1 / Math.tan(Math.PI * bin / size);
            float real = filter[2 * bin];
            float imaginary = filter[2 * bin + 1];
            filter[2 * bin] = (float) (gain * (real + imaginary * cotangent) / 2);
            filter[2 * bin + 1] = (float) (gain * (imaginary - real * cotangent) / 2);
        }
    }

    public int size() {
        return filter.length;
    }

    /**
     * The impulse response in a stretch of at most {@link #size} samples. It is periodic, a probe that starts at sample
     * {@code from + i} peaks at i, and the next call overwrites it.
     */
    public float[] compress(float[] samples, int from, int to) {
        int length = to - from;
        float loudest = 0;
        work[0] = 0;
        for (int first = 0; first < length; first += block) {
            loudest =
                    Math.max(loudest, differences(samples, from, Math.max(1, first), Math.min(length, first + block)));
        }
        Arrays.fill(work, length, work.length, 0);
        limitPops(work, length, MOST_CREST * loudest / block);
        return Fft.inverse(Fft.multiply(Fft.forward(work), filter));
    }

    /**
     * Writes a block of differences, and returns the sum of their magnitudes. Differences have no offset, no slow settling,
     * and no step where the stretch is cut from its recording.
     */
    private float differences(float[] samples, int origin, int first, int end) {
        float[] result = work;
        float sum = 0;
        for (int i = first; i < end; i++) {
            float difference = samples[origin + i] - samples[origin + i - 1];
            result[i] = difference;
            sum += Samples.magnitude(difference);
        }
        return sum;
    }

    /** An amplifier's pop can be a hundred times what a quiet microphone makes of the sweep. */
    private static void limitPops(float[] differences, int length, float limit) {
        for (int i = 0; i < length; i++) {
            if (differences[i] > limit || differences[i] < -limit) {
                differences[i] = Math.copySign(limit, differences[i]);
            }
        }
    }

    private double medianPower(float[] spectrum, Probe probe) {
        int first = probe.band().firstBin(spectrum.length, probe.rate());
        int end = probe.band().endBin(spectrum.length, probe.rate());
        for (int bin = first; bin < end; bin++) {
            work[bin] = Fft.power(spectrum, bin);
        }
        return Samples.medianMagnitude(work, first, end, 1);
    }
}
