package org.omnibat.dsp.internal.remedy;

import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/** A coarse spectrum of a part of an impulse response. */
final class Slices {
    private Slices() {}

    /** The mean power in each of so many equal slices of the probe's band, with the part faded towards both ends. */
    static float[] of(Probe probe, float[] samples, int from, int length, int count) {
        float[] spectrum = new float[Fft.sizeFor(2.0 * length)];
        for (int i = 0; i < length; i++) {
            spectrum[i] = (float) (samples[from + i] * Samples.fadeIn(2.0 * Math.min(i, length - i) / length));
        }
        Fft.forward(spectrum);
        int bins = spectrum.length / 2;
        double lowBin = probe.band().lowHertz() / probe.rate() * spectrum.length;
        double sliceBins = probe.band().width() / count / probe.rate() * spectrum.length;
        float[] power = new float[count];
        for (int slice = 0; slice < count; slice++) {
            int first = (int) Math.max(1, Math.min(bins - 1, Math.round(lowBin + slice * sliceBins)));
            int end = (int) Math.max(first + 1, Math.min(bins, Math.round(lowBin + (slice + 1) * sliceBins)));
            for (int bin = first; bin < end; bin++) {
                power[slice] += Fft.power(spectrum, bin) / (end - first);
            }
        }
        return power;
    }

    /** How unlike two spectra are, whatever their levels and tilts: the RMS of the rest of their ratio, in dB. */
    static double unlikeness(float[] one, float[] other) {
        int count = one.length;
        double sum = 0;
        double squares = 0;
        double moment = 0;
        for (int i = 0; i < count; i++) {
            double decibels = 10 * Math.log10((one[i] + (double) Float.MIN_NORMAL) / (other[i] + Float.MIN_NORMAL));
            sum += decibels;
            squares += decibels * decibels;
            moment += decibels * (i - (count - 1) / 2.0);
        }
        double spread = count * (count * count - 1) / 12.0;
        return Math.sqrt(Math.max(0, squares - sum * sum / count - moment * moment / spread) / count);
    }
}
