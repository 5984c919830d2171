package org.omnibat.dsp.internal.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Fft;

/** What calibration reads from a spectrum. */
public final class Spectra {
    /** Equalising anything weaker than this share of the strongest power, 20 dB down, mostly lifts noise. */
    private static final double USABLE_POWER_SHARE = 0.01;

    /** The strongest power is a mean over this share of the band, so that a narrow resonance does not set it. */
    private static final double SMOOTHING_SHARE = 0.2;

    /** Steps of 100 Hz in the default band, finer than a response of a few milliseconds can change. */
    private static final int STEPS = 140;

    /** Digital silence has no logarithm; no converter is as quiet as this. */
    private static final double LEAST_MEAN_SQUARE = 1e-20;

    private Spectra() {}

    /** The part of a band that a device with this impulse response passes. Notches inside it are kept. */
    public static Band usablePart(Band band, Sound response) {
        float[] spectrum = Fft.forward(Arrays.copyOf(response.channels()[0], Fft.sizeFor(response.rate() / 10)));
        double stepHertz = band.width() / STEPS;
        double[] power = IntStream.rangeClosed(0, STEPS)
                .map(step -> (int) ((band.lowHertz() + step * stepHertz) / response.rate() * spectrum.length))
                .mapToDouble(bin -> Fft.power(spectrum, Math.min(bin, spectrum.length / 2 - 1)))
                .toArray();
        double least = USABLE_POWER_SHARE * strongestMean(power, (int) (SMOOTHING_SHARE * STEPS));
        int[] usable = IntStream.rangeClosed(0, STEPS)
                .filter(step -> power[step] >= least)
                .toArray();
        return new Band(
                band.lowHertz() + usable[0] * stepHertz,
                band.highHertz() - (STEPS - usable[usable.length - 1]) * stepHertz);
    }

    /** The root-mean-square level of a recording within a band, in decibels of full scale. */
    public static double decibelsIn(Band band, float[] samples, double rate) {
        float[] spectrum = new float[Fft.sizeFor(samples.length)];
        double weight = 0;
        for (int i = 0; i < samples.length; i++) {
            double share = hann(i, samples.length);
            spectrum[i] = (float) (samples[i] * share);
            weight += share * share;
        }
        Fft.forward(spectrum);
        double power = IntStream.range(band.firstBin(spectrum.length, rate), band.endBin(spectrum.length, rate))
                .mapToDouble(bin -> Fft.power(spectrum, bin))
                .sum();
        return 10 * Math.log10(Math.max(2 * power / spectrum.length / weight, LEAST_MEAN_SQUARE));
    }

    /** The window that keeps an offset, a hum or a loud tone from spilling over the spectrum. */
    static double hann(int index, int length) {
        return 0.5 - 0.5 * Math.cos(2 * Math.PI * index / length);
    }

    private static double strongestMean(double[] values, int span) {
        return IntStream.rangeClosed(0, values.length - span)
                .mapToDouble(first -> Arrays.stream(values, first, first + span).sum() / span)
                .max()
                .orElseThrow();
    }
}
