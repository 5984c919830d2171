package org.omnibat.tools.sim.sound;

import java.util.random.RandomGenerator;

/** What happens to sound between the air and the recording: noise, gain and clipping. */
final class Microphone {
    private static final int MOTOR_TONES = 3;
    private static final double TONE_OVER_HISS = 0.3;
    private static final double HUM_HERTZ = 50;
    private static final double HUM_OVER_OFFSET = 0.2;

    /** How much of one sample of hiss is carried into the next: it falls by 15 dB from bass to treble. */
    private static final double HISS_MEMORY = 0.7;

    private static final double GAIN_TARGET = 0.1;
    private static final double GAIN_MOST = 10;
    private static final double GAIN_ATTACK_SECONDS = 0.004;
    private static final double GAIN_RELEASE_SECONDS = 0.05;

    private final Hardware hardware;
    private final double[] toneHertz;

    Microphone(Hardware hardware, RandomGenerator random) {
        this.hardware = hardware;
        toneHertz = random.doubles(MOTOR_TONES, 1000, 7000).toArray();
    }

    /** Changes the samples in place. */
    void capture(float[] samples, RandomGenerator random) {
        double hissRms = hardware.noiseRms / Math.sqrt(1 + MOTOR_TONES * TONE_OVER_HISS * TONE_OVER_HISS / 2);
        addHiss(samples, hissRms, random);
        for (double hertz : toneHertz) {
            addTone(samples, hertz * random.nextDouble(0.98, 1.02), TONE_OVER_HISS * hissRms, random);
        }
        if (hardware.automaticGain) {
            levelOut(samples);
        }
        addTone(samples, HUM_HERTZ, HUM_OVER_OFFSET * hardware.offset, random);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) Math.max(-1, Math.min(1, samples[i] + hardware.offset));
        }
    }

    private static void addHiss(float[] samples, double rms, RandomGenerator random) {
        double fresh = rms * Math.sqrt(1 - HISS_MEMORY * HISS_MEMORY);
        double hiss = 0;
        for (int i = 0; i < samples.length; i++) {
            hiss = HISS_MEMORY * hiss + fresh * random.nextGaussian();
            samples[i] += (float) hiss;
        }
    }

    private void addTone(float[] samples, double hertz, double amplitude, RandomGenerator random) {
        double step = 2 * Math.PI * hertz / hardware.rate;
        double phase = random.nextDouble(2 * Math.PI);
        double twiceCosine = 2 * Math.cos(step);
        double previous = amplitude * Math.sin(phase - step);
        double current = amplitude * Math.sin(phase);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) current;
            double next = twiceCosine * current - previous;
            previous = current;
            current = next;
        }
    }

    private void levelOut(float[] samples) {
        double level = 0;
        for (int i = 0; i < samples.length; i++) {
            double size = Math.abs(samples[i]);
            level += (size - level) / (hardware.rate * (size > level ? GAIN_ATTACK_SECONDS : GAIN_RELEASE_SECONDS));
            samples[i] *= (float) Math.min(GAIN_MOST, GAIN_TARGET / level);
        }
    }
}
