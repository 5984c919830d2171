package org.omnibat.dsp.internal.echo;

import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;

/** The shape of one equalised echo of height 1. Times are in samples of the response, and angles in radians. */
final class Pulse {
    /** The pulse is tabulated this finely within a sample, so that the nearest entry is within 2%. */
    private static final int STEPS = 32;

    /** The transform gives this many values a sample, and straight lines between them give the rest. */
    private static final int EXACT_STEPS = 4;

    /** Sidelobes beyond this many cells are below 2%. */
    private static final double REACH_CELLS = 5;

    private final double cell;
    private final double centreFrequency;
    private final double frequencySpread;
    private final int reach;

    /** For each step within a sample, the complex pulse from -reach to reach. */
    private final float[][] shifted = new float[STEPS + 1][];

    /** Takes a spectrum without phase, and the number of the response's samples for each of the spectrum's. */
    Pulse(float[] spectrum, int oversampling) {
        double sum = 0;
        double power = 0;
        double moment = 0;
        double secondMoment = 0;
        int size = spectrum.length * oversampling;
        for (int bin = 1; bin < spectrum.length / 2; bin++) {
            double frequency = 2 * Math.PI * bin / size;
            sum += spectrum[2 * bin];
            power += Fft.power(spectrum, bin);
            moment += Fft.power(spectrum, bin) * frequency;
            secondMoment += Fft.power(spectrum, bin) * frequency * frequency;
        }
        cell = size * power / (sum * sum);
        centreFrequency = moment / power;
        frequencySpread = Math.max(
                1 / (double) size, Math.sqrt(Math.abs(secondMoment / power - centreFrequency * centreFrequency)));
        reach = (int) Math.min(REACH_CELLS * cell, size / 4.0);
        tabulate(Fft.analytic(spectrum, oversampling * EXACT_STEPS), (float) (1 / sum));
    }

    /** The time between independent values of the response: one over the effective bandwidth. */
    double cell() {
        return cell;
    }

    /** In radians a sample. */
    double centreFrequency() {
        return centreFrequency;
    }

    /** The standard deviation of the frequency, in radians a sample. */
    double frequencySpread() {
        return frequencySpread;
    }

    int reach() {
        return reach;
    }

    /** Adds a pulse of a complex height at a time, which is at least its reach from the signal's ends. */
    void addTo(Analytic signal, double time, float real, float imaginary) {
        int centre = (int) time;
        float[] shape = shifted[(int) ((time - centre) * STEPS + 0.5)];
        float[] values = signal.values();
        int offset = 2 * (centre - reach);
        for (int i = 0; i < shape.length; i += 2) {
            float shapeReal = shape[i];
            float shapeImaginary = shape[i + 1];
            values[offset + i] += real * shapeReal - imaginary * shapeImaginary;
            values[offset + i + 1] += real * shapeImaginary + imaginary * shapeReal;
        }
    }

    private void tabulate(Analytic fine, float scale) {
        for (int step = 0; step <= STEPS; step++) {
            shifted[step] = new float[2 * (2 * reach + 1)];
            for (int i = 0; i <= 2 * reach; i++) {
                double position = (i - reach - (double) step / STEPS) * EXACT_STEPS + fine.length();
                int below = (int) position & (fine.length() - 1);
                int above = (below + 1) & (fine.length() - 1);
                float blend = (float) (position - (int) position);
                shifted[step][2 * i] = scale * (fine.real(below) + blend * (fine.real(above) - fine.real(below)));
                shifted[step][2 * i + 1] =
                        scale * (fine.imaginary(below) + blend * (fine.imaginary(above) - fine.imaginary(below)));
            }
        }
    }
}
