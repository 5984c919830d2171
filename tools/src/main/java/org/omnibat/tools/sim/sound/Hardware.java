package org.omnibat.tools.sim.sound;

import java.util.random.RandomGenerator;

/**
 * The hidden values of a simulated speaker, microphone and sound card. It starts as a quiet, well-behaved device, and
 * each setter changes this object and returns it. Set everything before the first recording.
 */
public final class Hardware {
    final long seed;
    final double rate = 48_000;
    double spacingMetres = 0.05;
    double latencySeconds = 0.025;
    double jitterSeconds = 0;
    double clockPpm = 0;
    double[] channelGains = {1};
    double gain = 0.25;
    double lowHertz = 900;
    double highHertz = 13_000;
    int bandSections = 1;
    double distortion = 0.02;
    double ringingSeconds = 0;
    double directivity = 0;
    Beam beam = Beam.EVEN;
    double noiseRms = 2e-4;
    double offset = 0;
    boolean automaticGain = false;
    double rangeOffsetMetres = 0;

    /** The seed decides the polarity, the resonances, the chassis echoes and the motor's tones. */
    public Hardware(long seed) {
        this.seed = seed;
    }

    /** A cheap device, with a new latency on every ping. */
    public static Hardware cheap(RandomGenerator random) {
        Hardware hardware = new Hardware(random.nextLong())
                .spacingMetres(Math.round(random.nextDouble(45, 95)) / 1000.0)
                .latency(0.025, 0.02)
                .gain(random.nextDouble(0.1, 0.25))
                .distortion(random.nextDouble(0.01, 0.05));
        hardware.highHertz = random.nextDouble(8000, 14_000);
        return hardware.noiseRms(hardware.gain * Math.exp(random.nextDouble(Math.log(0.0015), Math.log(0.008))));
    }

    public double rate() {
        return rate;
    }

    public double spacingMetres() {
        return spacingMetres;
    }

    public Beam beam() {
        return beam;
    }

    /** Distance between speaker and microphone. */
    public Hardware spacingMetres(double metres) {
        spacingMetres = metres;
        return this;
    }

    /** The sweep starts this long into a recording, give or take a uniform jitter. */
    public Hardware latency(double seconds, double jitterEitherWaySeconds) {
        latencySeconds = seconds;
        jitterSeconds = jitterEitherWaySeconds;
        return this;
    }

    /** How much faster the microphone's clock runs than it claims, in parts a million: sweeps come out longer. */
    public Hardware clockPpm(double ppm) {
        clockPpm = ppm;
        return this;
    }

    /** One gain for each channel. A channel of gain 0 has no microphone; further microphones sit side by side. */
    public Hardware channels(double... gains) {
        channelGains = gains.clone();
        return this;
    }

    /** The direct sound's amplitude over the probe's, resonances aside. Recordings clip at 1. */
    public Hardware gain(double factor) {
        gain = factor;
        return this;
    }

    /** Outside this band the response falls by 48 dB an octave. */
    public Hardware band(double fromHertz, double toHertz) {
        lowHertz = fromHertz;
        highHertz = toHertz;
        bandSections = 4;
        return this;
    }

    /** Weight of the speaker's quadratic and cubic terms at full scale. */
    public Hardware distortion(double share) {
        distortion = share;
        return this;
    }

    /** Adds a strong resonance that takes this long to fall by a factor of e. */
    public Hardware ringingSeconds(double seconds) {
        ringingSeconds = seconds;
        return this;
    }

    /** Share of the amplitude that is missing behind the speaker, which faces forward. */
    public Hardware directivity(double share) {
        directivity = share;
        return this;
    }

    /** Makes the speaker beam as a real one does. The gain stays that of the direct sound. */
    public Hardware beam(Beam pattern) {
        beam = pattern;
        return this;
    }

    /** Root-mean-square level of the motor and the electronics, with full scale at 1. */
    public Hardware noiseRms(double rms) {
        noiseRms = rms;
        return this;
    }

    /** A constant added to every sample, which comes with mains hum. */
    public Hardware offset(double level) {
        offset = level;
        return this;
    }

    /** The card turns loud sound down and quiet sound up. */
    public Hardware automaticGain() {
        automaticGain = true;
        return this;
    }

    /** Every reflector sounds this much further away than it is. */
    public Hardware rangeOffsetMetres(double metres) {
        rangeOffsetMetres = metres;
        return this;
    }
}
