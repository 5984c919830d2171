package org.omnibat.tools.sim.sound;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.omnibat.dsp.internal.signal.Fft;

/** Adds up delayed copies of the emitted sound. Positions are in samples. */
final class Mix {
    /** The emitted sound, made ready for recordings of one length. */
    static final class Emission {
        private final float[] samples;
        private final int frames;
        private final float[] spectrum;

        Emission(float[] samples, int frames) {
            this.samples = samples;
            this.frames = frames;
            spectrum = Fft.forward(Arrays.copyOf(samples, Fft.sizeFor(frames + samples.length)));
        }

        int frames() {
            return frames;
        }

        private float[] convolve(float[] response) {
            float[] product = Fft.multiply(Fft.forward(Arrays.copyOf(response, spectrum.length)), spectrum);
            return Arrays.copyOf(Fft.inverse(product), frames);
        }
    }

    /** Sound in two parts, of which the second loses its treble. */
    private record Bands(float[] bright, float[] dull) {
        Bands(int frames) {
            this(new float[frames], new float[frames]);
        }

        void addTo(float[] sum) {
            for (int i = 1; i + 1 < sum.length; i++) {
                sum[i] += bright[i] + (dull[i - 1] + 2 * dull[i] + dull[i + 1]) / 4;
            }
        }
    }

    private final Emission emission;
    private final Bands response;
    private final Bands stretched;

    Mix(Emission emission) {
        this.emission = emission;
        response = new Bands(emission.frames);
        stretched = new Bands(emission.frames);
    }

    void add(double position, double amplitude, double dullness) {
        Sinc.addImpulse(response.bright, position, amplitude * (1 - dullness));
        Sinc.addImpulse(response.dull, position, amplitude * dullness);
    }

    /** Adds a copy that lasts {@code stretch} times as long: the Doppler effect. */
    void addStretched(double position, double amplitude, double dullness, double stretch) {
        int end = Math.min(emission.frames, (int) (position + emission.samples.length * stretch));
        for (int i = Math.max(0, (int) position); i < end; i++) {
            double value = amplitude * Sinc.valueAt(emission.samples, (i - position) / stretch);
            stretched.bright[i] += (float) (value * (1 - dullness));
            stretched.dull[i] += (float) (value * dullness);
        }
    }

    /** Adds a copy at every sample from a position on, with random amplitudes that build up and then decay. */
    void addDiffuse(int position, double rms, double riseSamples, double decaySamples, RandomGenerator random) {
        double rise = Math.exp(-1 / riseSamples);
        double decay = Math.exp(-1 / decaySamples);
        double missing = 1;
        double level = rms;
        for (int i = position; i < emission.frames; i++) {
            response.bright[i] += (float) (level * (1 - missing) * random.nextGaussian());
            missing *= rise;
            level *= decay;
        }
    }

    float[] sound() {
        float[] impulses = new float[emission.frames];
        response.addTo(impulses);
        float[] sum = emission.convolve(impulses);
        stretched.addTo(sum);
        return sum;
    }
}
