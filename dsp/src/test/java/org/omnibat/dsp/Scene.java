package org.omnibat.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.omnibat.dsp.internal.signal.Fft;

/** Renders what a small ringing device hears among flat walls. Each recording has a new latency and new noise. */
final class Scene {
    static final double RATE = 48_000;
    static final double SOUND = EchoOptions.DEFAULT.speedOfSound();
    static final double SPACING = EchoOptions.DEFAULT.speakerMicMetres();
    static final double REFLECTION = 0.85;

    private static final int SINC_TAPS = 32;

    final Random random;
    Sound probe = Sweep.DEFAULT.render(RATE, 0.3);
    double[] walls = {0.9, 1.7, 2.6, 4.1};
    double noise = 2e-4;

    /** The amplitude of each of some thousand diffuse paths, against the direct sound's. */
    double reverberation = 0.0015;

    /** Metres a second towards the first wall. */
    double speed;

    /** Each wall's echo is scattered over this time. */
    double smearSeconds;

    /** The device's own echoes, as pairs of delay in seconds and amplitude. */
    double[][] chassis = {{0.00035, 0.2}, {0.0009, -0.06}};

    /** The sample at which the last recording's sweep starts. */
    int start;

    Scene(long seed) {
        random = new Random(seed);
    }

    EchoFinder finder() {
        return new EchoFinder(probe, EchoOptions.DEFAULT);
    }

    /** A finder that has heard a few sound pings. */
    EchoFinder warmFinder() {
        EchoFinder finder = finder();
        for (int i = 0; i < 4; i++) {
            finder.listen(ping());
        }
        return finder;
    }

    Sound ping() {
        return Sound.mono(samples(), probe.rate());
    }

    float[] samples() {
        double latency = random.nextDouble(0.01, 0.03);
        start = (int) (latency * probe.rate());
        float[] played = probe.channels()[0];
        int length = played.length + (int) (0.13 * probe.rate());
        float[] heard = convolve(played, taps(paths(), latency), length);
        if (speed != 0) {
            // The first wall nears while the sweep plays, which squeezes its echo.
            float[] squeezed = resample(played, 1 - 2 * speed / SOUND);
            float[] echo = convolve(squeezed, taps(List.of(wall(walls[0])), latency), length);
            for (int i = 0; i < length; i++) {
                heard[i] += echo[i];
            }
        }
        ring(heard);
        for (int i = 0; i < length; i++) {
            heard[i] += (float) (noise * random.nextGaussian());
        }
        return heard;
    }

    /** What a calibration would measure. */
    Sound deviceResponse() {
        return Sound.mono(ring(Arrays.copyOf(taps(devicePaths(), 0.0013), 512)), probe.rate());
    }

    /** Independent of the product's resampler: each sample is spread as a windowed sinc. */
    static float[] resample(float[] samples, double ratio) {
        float[] result = new float[(int) (samples.length * ratio)];
        for (int i = 0; i < samples.length; i++) {
            addSinc(result, i * ratio, samples[i] * Math.min(1, ratio), Math.max(1, ratio));
        }
        return result;
    }

    private List<double[]> devicePaths() {
        List<double[]> paths = new ArrayList<>(List.of(chassis));
        paths.add(new double[] {0, 1});
        return paths;
    }

    private List<double[]> paths() {
        List<double[]> paths = devicePaths();
        for (int i = speed == 0 ? 0 : 1; i < walls.length; i++) {
            double[] path = wall(walls[i]);
            int pieces = smearSeconds > 0 ? 40 : 0;
            for (int piece = 0; piece < pieces; piece++) {
                paths.add(new double[] {
                    path[0] + (random.nextDouble() - 0.5) * smearSeconds, path[1] * 0.25 * random.nextGaussian()
                });
            }
            if (pieces == 0) {
                paths.add(path);
            }
        }
        for (int i = 0; i < 1000 && reverberation > 0; i++) {
            double delay = random.nextDouble(0.004, 0.1);
            paths.add(new double[] {delay, reverberation * random.nextGaussian() * Math.exp(-delay / 0.05)});
        }
        return paths;
    }

    private static double[] wall(double range) {
        double path = Math.hypot(2 * range, SPACING);
        return new double[] {(path - SPACING) / SOUND, REFLECTION * SPACING / path};
    }

    private float[] taps(List<double[]> paths, double latency) {
        float[] taps = new float[(int) (0.135 * probe.rate())];
        paths.forEach(path -> addSinc(taps, (latency + path[0]) * probe.rate(), path[1], 1));
        return taps;
    }

    private static void addSinc(float[] samples, double at, double amplitude, double width) {
        int last = (int) Math.min(samples.length - 1, at + SINC_TAPS * width);
        for (int i = (int) Math.max(0, at - SINC_TAPS * width + 1); i <= last; i++) {
            double offset = (i - at) / width;
            double window = 1 - offset * offset / (SINC_TAPS * SINC_TAPS);
            double sinc = offset == 0 ? 1 : Math.sin(Math.PI * offset) / (Math.PI * offset);
            samples[i] += (float) (amplitude * sinc * window * window * window);
        }
    }

    private static float[] convolve(float[] one, float[] other, int length) {
        int size = Fft.sizeFor(one.length + other.length);
        float[] product = Fft.multiply(Fft.forward(Arrays.copyOf(one, size)), Fft.forward(Arrays.copyOf(other, size)));
        return Arrays.copyOf(Fft.inverse(product), length);
    }

    /** Inverts the polarity, and adds a resonance of 12 dB at 5 kHz that rings for about a millisecond. */
    private float[] ring(float[] samples) {
        double decay = Math.exp(-1 / (0.0004 * probe.rate()));
        double cosine = Math.cos(2 * Math.PI * 5000 / probe.rate());
        double last = 0;
        double beforeLast = 0;
        for (int i = 0; i < samples.length; i++) {
            double state = samples[i] + 2 * decay * cosine * last - decay * decay * beforeLast;
            samples[i] = (float) (-0.5 * (samples[i] + 3 * (1 - decay) * (state - beforeLast)));
            beforeLast = last;
            last = state;
        }
        return samples;
    }
}
