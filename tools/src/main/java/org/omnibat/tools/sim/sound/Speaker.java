package org.omnibat.tools.sim.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.dsp.Sound;

/** Turns a probe into the sound that leaves a small, ringing, slightly nonlinear speaker. */
final class Speaker {
    /** Distortion is applied at this multiple of the rate, so that its harmonics do not alias. */
    private static final int OVERSAMPLING = 3;

    /** Long enough for the sharpest resonance to fall by 60 dB. */
    private static final double RINGING_SECONDS = 0.03;

    private static final double BUTTERWORTH_Q = Math.sqrt(0.5);

    /** A peak in the response, whose amplitude at {@code hertz} is {@code 1 + gain}. */
    private record Resonance(double hertz, double q, double gain) {}

    private final Hardware hardware;
    private final int polarity;
    private final List<Resonance> resonances = new ArrayList<>();

    Speaker(Hardware hardware, RandomGenerator random) {
        this.hardware = hardware;
        polarity = random.nextBoolean() ? 1 : -1;
        for (int i = 0; i < 3; i++) {
            resonances.add(new Resonance(
                    random.nextDouble(2500, 12000), random.nextDouble(3, 14), random.nextDouble(0.3, 1.3)));
        }
        if (hardware.ringingSeconds > 0) {
            double hertz = random.nextDouble(2500, 6000);
            resonances.add(new Resonance(hertz, Math.PI * hertz * hardware.ringingSeconds, 4));
        }
    }

    /** The sound as the microphone's clock samples it. */
    float[] play(Sound probe, double samplesPerSecond) {
        double rate = OVERSAMPLING * samplesPerSecond;
        int frames = probe.frames() + (int) (RINGING_SECONDS * probe.rate());
        float[] cone = Sinc.resample(Arrays.copyOf(probe.channels()[0], frames), rate / probe.rate());
        for (int i = 0; i < cone.length; i++) {
            double x = cone[i];
            cone[i] = (float) (polarity * (x + hardware.distortion * (x * x - x * x * x)));
        }
        for (Resonance resonance : resonances) {
            cone = filter(cone, resonance.hertz() / rate, resonance.q(), 1, 1 + resonance.gain(), 1);
        }
        for (int i = 0; i < hardware.bandSections; i++) {
            cone = filter(cone, hardware.lowHertz / rate, BUTTERWORTH_Q, 0, 0, 1);
            cone = filter(cone, hardware.highHertz / rate, BUTTERWORTH_Q, 1, 0, 0);
        }
        return Sinc.resample(cone, 1.0 / OVERSAMPLING);
    }

    /** A second-order section that weighs what lies below, around and above a frequency in cycles a sample. */
    private static float[] filter(float[] in, double frequency, double q, double below, double around, double above) {
        double k = Math.tan(Math.PI * frequency);
        double a0 = k * k + k / q + 1;
        double a1 = 2 * (k * k - 1);
        double a2 = k * k - k / q + 1;
        double b0 = below * k * k + around * k / q + above;
        double b1 = 2 * (below * k * k - above);
        double b2 = below * k * k - around * k / q + above;
        float[] out = new float[in.length];
        double previous = 0;
        double older = 0;
        for (int i = 0; i < in.length; i++) {
            double state = (in[i] - a1 * previous - a2 * older) / a0;
            out[i] = (float) (b0 * state + b1 * previous + b2 * older);
            older = previous;
            previous = state;
        }
        return out;
    }
}
