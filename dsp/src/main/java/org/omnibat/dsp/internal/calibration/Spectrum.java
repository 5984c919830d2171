package org.omnibat.dsp.internal.calibration;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The positive frequencies of a real signal, padded to a power of two. */
final class Spectrum {
    static {
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final float[] bins;
    private final int size;
    private final double rate;

    Spectrum(float[] samples, int leastSize, double rate) {
        this.size = 2 * Integer.highestOneBit(leastSize - 1);
        this.rate = rate;
        this.bins = Arrays.copyOf(samples, size);
        new FloatFFT_1D(size).realForward(bins);
    }

    int binAt(double hertz) {
        return (int) Math.max(1, Math.min(size / 2 - 1, Math.round(hertz / rate * size)));
    }

    double hertzAt(int bin) {
        return bin * rate / size;
    }

    double power(int bin) {
        return (double) bins[2 * bin] * bins[2 * bin] + (double) bins[2 * bin + 1] * bins[2 * bin + 1];
    }

    /** The signal's sum of squares between two frequencies. */
    double energy(double lowHertz, double highHertz) {
        double sum = 0;
        for (int bin = binAt(lowHertz); bin <= binAt(highHertz); bin++) {
            sum += power(bin);
        }
        return 2 * sum / size;
    }

    /** The first lags of the correlation with a signal of the same size, each bin weighted. */
    Response correlate(Spectrum other, IntToDoubleFunction weight, int lags) {
        float[] product = new float[2 * size];
        for (int bin = 1; bin < size / 2; bin++) {
            int k = 2 * bin;
            double scale = 2 * weight.applyAsDouble(bin);
            product[k] = (float) (scale * (bins[k] * other.bins[k] + bins[k + 1] * other.bins[k + 1]));
            product[k + 1] = (float) (scale * (bins[k + 1] * other.bins[k] - bins[k] * other.bins[k + 1]));
        }
        new FloatFFT_1D(size).complexInverse(product, true);
        return new Response(Arrays.copyOf(product, 2 * lags), rate);
    }
}
