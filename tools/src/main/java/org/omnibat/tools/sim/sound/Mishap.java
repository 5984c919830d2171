package org.omnibat.tools.sim.sound;

import java.util.random.RandomGenerator;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Samples;

/** A way in which one ping is spoiled. */
public enum Mishap {
    /** The speaker plays nothing. */
    SILENCE,
    /** A door slams during the sweep. */
    BANG,
    /** The card drops 0.4 to 8 ms during the sweep. */
    LOST_SAMPLES;

    private static final double BANG_DECAY_SECONDS = 0.02;

    /** What the speaker plays in place of the probe. */
    public Sound played(Sound probe) {
        return this == SILENCE ? Sound.mono(new float[probe.frames()], probe.rate()) : probe;
    }

    /** Changes a recording of the probe in place. */
    public void spoil(Sound recording, Sound probe, RandomGenerator random) {
        double intoSweep = random.nextDouble(0.2, 0.7) * probe.seconds();
        int at = onset(recording.channels()[0]) + (int) (intoSweep * recording.rate());
        int lost = (int) (random.nextDouble(0.0004, 0.008) * recording.rate());
        for (float[] samples : recording.channels()) {
            if (this == LOST_SAMPLES) {
                System.arraycopy(samples, at + lost, samples, at, samples.length - at - lost);
            } else if (this == BANG) {
                for (int i = at; i < samples.length; i++) {
                    double level = Math.exp((at - i) / (BANG_DECAY_SECONDS * recording.rate()));
                    samples[i] = (float) Math.max(-1, Math.min(1, samples[i] + level * random.nextGaussian()));
                }
            }
        }
    }

    /** The first sample that reaches a quarter of the peak. */
    private static int onset(float[] samples) {
        double peak = Samples.largestMagnitude(samples, 0, samples.length);
        int first = 0;
        while (Math.abs(samples[first]) < peak / 4) {
            first++;
        }
        return first;
    }
}
