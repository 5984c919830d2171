package org.omnibat.dsp.internal.arrival;

import java.util.Arrays;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Phasors;

/**
 * Finds by how much a recording's sweep is stretched against the probe. Clocks 1,000 ppm apart smear the pulse of a
 * 10 s sweep over 20 ms, as a stretch by e delays each frequency f by 2 pi f t(f) e radians, t(f) being when it plays.
 */
final class Focus {
    /** Beyond this, it is another sample rate rather than a poor clock. */
    private static final double MOST_STRETCH = 0.03;

    /** The longest smear that is searched for, on either side of the peak. */
    private static final double SMEAR_SECONDS = 0.04;

    private Focus() {}

    /** A receiver for the sweep as this ping holds it. The formula is first-order, so it is applied twice. */
    static Receiver on(Receiver receiver, float[] samples, Stretch stretch) {
        Receiver focused = receiver;
        double factor = 1;
        for (int pass = 0; pass < 2; pass++) {
            factor *= stretch(focused.probe(), focused.around(samples, stretch, SMEAR_SECONDS));
            focused = new Receiver(receiver.probe().stretched(factor));
        }
        return focused;
    }

    /** The recorded sweep's length over the probe's, from the impulse response around the smeared direct sound. */
    private static double stretch(Probe probe, float[] response) {
        Phasors phasors = Phasors.of(response, probe.band(), probe.rate());
        double[] playedAt = groupDelay(probe, response.length);
        double seconds = probe.length() / probe.rate();
        // One step smears the pulse by its own length.
        double step = 1 / (2 * seconds * probe.band().width());
        int steps = (int) (Math.min(MOST_STRETCH, SMEAR_SECONDS / (2 * seconds)) / step);
        double best = 0;
        float highest = 0;
        for (int i = -steps; i <= steps; i++) {
            float height = focusedPower(phasors, playedAt, i * step);
            if (height > highest) {
                highest = height;
                best = i * step;
            }
        }
        return 1 + best;
    }

    private static float focusedPower(Phasors phasors, double[] playedAt, double stretch) {
        float[] turn = new float[phasors.spectrum().length];
        for (int bin = phasors.first(); bin < phasors.end(); bin++) {
            double angle = 2 * Math.PI * bin / turn.length * playedAt[bin] * stretch;
            turn[2 * bin] = (float) Math.cos(angle);
            turn[2 * bin + 1] = (float) Math.sin(angle);
        }
        Analytic pulse = Fft.analytic(Fft.multiply(turn, phasors.spectrum()), 1);
        return pulse.power(pulse.peak(0, pulse.length()));
    }

    /** The sample at which the probe plays each bin of a transform of this size. */
    private static double[] groupDelay(Probe probe, int size) {
        float[] plain = Arrays.copyOf(probe.samples(), Fft.sizeFor(Math.max(size, probe.length())));
        float[] timed = new float[plain.length];
        for (int i = 0; i < probe.length(); i++) {
            timed[i] = i * plain[i];
        }
        Fft.multiply(Fft.forward(timed), Fft.conjugate(Fft.forward(plain)));
        int merged = plain.length / size;
        double[] delay = new double[size / 2];
        for (int bin = 1; bin < delay.length; bin++) {
            double moment = 0;
            double power = Float.MIN_NORMAL;
            for (int fine = bin * merged - merged / 2; fine < bin * merged + (merged + 1) / 2; fine++) {
                moment += timed[2 * fine];
                power += Fft.power(plain, fine);
            }
            delay[bin] = moment / power;
        }
        return delay;
    }
}
