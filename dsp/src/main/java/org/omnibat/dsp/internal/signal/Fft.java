package org.omnibat.dsp.internal.signal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * In-place Fourier transforms whose size is a power of two. A spectrum is packed as JTransforms packs it: bin k, from
 * 1 to size / 2 - 1, has its real part at 2k and its imaginary part at 2k + 1.
 */
public final class Fft {
    /** A plan only reads its tables once it is built, so threads can share it. */
    private static final Map<Integer, FloatFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
        // JTransforms would start threads from 8,192 points, which costs more than it gains.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fft() {}

    /** The smallest size that holds this many samples. */
    public static int sizeFor(double samples) {
        return Integer.highestOneBit((int) Math.max(2, Math.ceil(samples) - 1)) * 2;
    }

    /** Turns samples into their spectrum, and returns the same array. */
    public static float[] forward(float[] samples) {
        plan(samples.length).realForward(samples);
        return samples;
    }

    /** Turns a spectrum into samples, and returns the same array. */
    public static float[] inverse(float[] spectrum) {
        plan(spectrum.length).realInverse(spectrum, true);
        return spectrum;
    }

    /** The complex signal of a spectrum's positive frequencies, unscaled, with this many samples for each original. */
    public static Analytic analytic(float[] spectrum, int oversampling) {
        return analytic(spectrum, new Analytic(new float[2 * oversampling * spectrum.length]));
    }

    /** The same, written into a signal whose length sets the oversampling. */
    public static Analytic analytic(float[] spectrum, Analytic result) {
        float[] values = result.values();
        Arrays.fill(values, 0);
        System.arraycopy(spectrum, 2, values, 2, spectrum.length - 2);
        plan(result.length()).complexInverse(values, false);
        return result;
    }

    /** Multiplies a spectrum by another, and returns the first. */
    public static float[] multiply(float[] spectrum, float[] by) {
        spectrum[0] *= by[0];
        spectrum[1] *= by[1];
        for (int i = 2; i < spectrum.length; i += 2) {
            float real = spectrum[i];
            float imaginary = spectrum[i + 1];
            float byReal = by[i];
            float byImaginary = by[i + 1];
            spectrum[i] = real * byReal - imaginary * byImaginary;
            spectrum[i + 1] = real * byImaginary + imaginary * byReal;
        }
        return spectrum;
    }

    /** Negates every phase, which reverses time, and returns the same array. */
    public static float[] conjugate(float[] spectrum) {
        for (int i = 3; i < spectrum.length; i += 2) {
            spectrum[i] = -spectrum[i];
        }
        return spectrum;
    }

    public static float power(float[] spectrum, int bin) {
        float real = spectrum[2 * bin];
        float imaginary = spectrum[2 * bin + 1];
        return real * real + imaginary * imaginary;
    }

    private static FloatFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, FloatFFT_1D::new);
    }
}
