package org.omnibat.dsp.internal.calibration;

import java.util.Optional;
import org.omnibat.dsp.internal.signal.Analytic;

/**
 * A resonance that is still dying away when the room's echoes arrive. Cut off, its rest would pass for a row of echoes;
 * continued by its pitch and decay, it can be subtracted without taking the room along.
 *
 * @param start the sample at which it has this amplitude and phase
 * @param turn radians a sample
 * @param decay the logarithm of what is left after one sample
 */
record Ringing(int start, double amplitude, double phase, double turn, double decay) {
    /** Below this share of the tail's energy, the tail is the room's or several resonances'. */
    private static final double LEAST_SHARE = 0.6;

    private record Sum(double real, double imaginary) {
        double magnitude() {
            return Math.hypot(real, imaginary);
        }

        double angleFrom(Sum other) {
            return Math.atan2(imaginary, real) - Math.atan2(other.imaginary, other.real);
        }
    }

    /**
     * The resonance in {@code span} samples from {@code start}, if one rules them; as many again must follow. Its
     * correlation with itself turns and shrinks with the lag just as it does, while that of echoes is gone by then.
     */
    static Optional<Ringing> in(Analytic signal, int start, int span) {
        int near = span / 4;
        int apart = span / 2;
        Sum first = correlation(signal, start, span, near);
        Sum later = correlation(signal, start, span, near + apart);
        double roughTurn = correlation(signal, start, span, near + 1).angleFrom(first);
        double turn = roughTurn + Math.IEEEremainder(later.angleFrom(first) - roughTurn * apart, 2 * Math.PI) / apart;
        double decay = Math.log(later.magnitude() / first.magnitude()) / apart;
        return decay < 0 ? fitted(signal, start, span, turn, decay) : Optional.empty();
    }

    double at(int index) {
        return amplitude * Math.exp(decay * (index - start)) * Math.cos(phase + turn * (index - start));
    }

    private static Optional<Ringing> fitted(Analytic signal, int start, int span, double turn, double decay) {
        double real = 0;
        double imaginary = 0;
        double modelEnergy = 0;
        double energy = 0;
        for (int i = 0; i < span; i++) {
            double size = Math.exp(decay * i);
            double cos = size * Math.cos(turn * i);
            double sin = size * Math.sin(turn * i);
            real += signal.real(start + i) * cos + signal.imaginary(start + i) * sin;
            imaginary += signal.imaginary(start + i) * cos - signal.real(start + i) * sin;
            modelEnergy += size * size;
            energy += signal.power(start + i);
        }
        double amplitude = Math.hypot(real, imaginary) / modelEnergy;
        return amplitude * amplitude * modelEnergy > LEAST_SHARE * energy
                ? Optional.of(new Ringing(start, amplitude, Math.atan2(imaginary, real), turn, decay))
                : Optional.empty();
    }

    private static Sum correlation(Analytic signal, int start, int span, int lag) {
        double real = 0;
        double imaginary = 0;
        for (int i = start; i < start + span; i++) {
            real += signal.real(i + lag) * signal.real(i) + signal.imaginary(i + lag) * signal.imaginary(i);
            imaginary += signal.imaginary(i + lag) * signal.real(i) - signal.real(i + lag) * signal.imaginary(i);
        }
        return new Sum(real, imaginary);
    }
}
