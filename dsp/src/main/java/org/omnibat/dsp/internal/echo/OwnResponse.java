package org.omnibat.dsp.internal.echo;

import java.util.Arrays;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Resampler;
import org.omnibat.dsp.internal.signal.Samples;

/** The calibrated impulse response of the device alone, which is subtracted from each ping. */
final class OwnResponse {
    /** A calibration that explains less of the direct sound's energy is another device's, and would add echoes. */
    private static final double LEAST_MATCH = 0.7;

    /** Samples of the correlation for each of the recording's: a parabola then leaves a residue 60 dB down. */
    private static final int OVERSAMPLING = 2;

    private final float[] spectrum;
    private final int first;
    private final int end;

    OwnResponse(Sound response, Probe probe, Layout layout) {
        float[] samples = Resampler.resample(response.channels()[0], probe.rate() / response.rate());
        int from = Math.max(0, Samples.peak(samples, 0, samples.length) - layout.lead());
        spectrum = Fft.forward(Arrays.copyOfRange(samples, from, from + layout.size()));
        first = probe.band().firstBin(spectrum.length, probe.rate());
        end = probe.band().endBin(spectrum.length, probe.rate());
    }

    /** Subtracts the response from a ping's spectrum, at the delay and gain that fit best. */
    void subtractFrom(float[] ping) {
        float[] cross = Fft.multiply(Fft.conjugate(spectrum.clone()), ping);
        Arrays.fill(cross, 0, 2 * first, 0);
        Arrays.fill(cross, 2 * end, cross.length, 0);
        Analytic correlation = Fft.analytic(cross, OVERSAMPLING);
        int peak = correlation.peak(0, correlation.length());
        int last = correlation.length() - 1;
        double offset = Samples.summit(
                correlation.magnitude((peak - 1) & last),
                correlation.magnitude(peak),
                correlation.magnitude((peak + 1) & last));
        float[] shifted = Fft.multiply(delay((peak + offset) / OVERSAMPLING), spectrum);
        double real = 0;
        double imaginary = 0;
        double own = 0;
        double total = 0;
        for (int bin = first; bin < end; bin++) {
            real += ping[2 * bin] * shifted[2 * bin] + ping[2 * bin + 1] * shifted[2 * bin + 1];
            imaginary += ping[2 * bin + 1] * shifted[2 * bin] - ping[2 * bin] * shifted[2 * bin + 1];
            own += Fft.power(shifted, bin);
            total += Fft.power(ping, bin);
        }
        if (real * real + imaginary * imaginary > LEAST_MATCH * own * total) {
            for (int i = 2; i < ping.length; i += 2) {
                ping[i] -= (float) ((real * shifted[i] - imaginary * shifted[i + 1]) / own);
                ping[i + 1] -= (float) ((real * shifted[i + 1] + imaginary * shifted[i]) / own);
            }
        }
    }

    /** The spectrum of a delay by this many samples. */
    private float[] delay(double samples) {
        float[] result = new float[spectrum.length];
        double stepReal = Math.cos(2 * Math.PI * samples / result.length);
        double stepImaginary = -Math.sin(2 * Math.PI * samples / result.length);
        double real = 1;
        double imaginary = 0;
        for (int i = 2; i < result.length; i += 2) {
            double next = real * stepReal - imaginary * stepImaginary;
            imaginary = real * stepImaginary + imaginary * stepReal;
            real = next;
            result[i] = (float) real;
            result[i + 1] = (float) imaginary;
        }
        return result;
    }
}
