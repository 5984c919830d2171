package org.omnibat.dsp.internal.calibration;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.omnibat.dsp.Sound;

/** A range of frequencies. */
public record Band(double lowHertz, double highHertz) {
    /** Equalising anything weaker than this share of the strongest power, 20 dB down, mostly lifts noise. */
    private static final double USABLE_POWER_SHARE = 0.01;

    /** The strongest power is a mean over this share of the band, so that a narrow resonance does not set it. */
    private static final double SMOOTHING_SHARE = 0.2;

    private static final int STEPS = 140;

    public double widthHertz() {
        return highHertz - lowHertz;
    }

    /** The frequency this share of the way up. */
    double at(double share) {
        return lowHertz + share * widthHertz();
    }

    /** The part of this band that a device with this impulse response passes. Notches inside it are kept. */
    public Band usablePart(Sound response) {
        float[] samples = response.channels()[0];
        Spectrum spectrum = new Spectrum(samples, (int) response.rate() / 10, response.rate());
        double[] power = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> spectrum.power(spectrum.binAt(at((double) step / STEPS))))
                .toArray();
        double least = USABLE_POWER_SHARE * strongestMean(power, (int) (SMOOTHING_SHARE * STEPS));
        int[] usable = IntStream.rangeClosed(0, STEPS)
                .filter(step -> power[step] >= least)
                .toArray();
        return new Band(
                Math.rint(at((double) usable[0] / STEPS)), Math.rint(at((double) usable[usable.length - 1] / STEPS)));
    }

    /** The root-mean-square level of a recording within this band, in decibels of full scale. */
    public double decibelsIn(float[] samples, double rate) {
        float[] windowed = new float[samples.length];
        double weight = 0;
        for (int i = 0; i < windowed.length; i++) {
            double share = Fade.window(i, windowed.length);
            windowed[i] = (float) (samples[i] * share);
            weight += share * share;
        }
        double meanSquare = new Spectrum(windowed, windowed.length, rate).energy(lowHertz, highHertz) / weight;
        // Digital silence has no logarithm; no converter is as quiet as this.
        return 10 * Math.log10(Math.max(meanSquare, 1e-20));
    }

    private static double strongestMean(double[] values, int span) {
        return IntStream.rangeClosed(0, values.length - span)
                .mapToDouble(first -> Arrays.stream(values, first, first + span).sum() / span)
                .max()
                .orElseThrow();
    }
}
