package org.omnibat.dsp.internal.calibration;

import java.util.Arrays;
import org.omnibat.dsp.Sound;

/** An impulse response from speaker to microphone, room included. Its strongest peak is the direct sound. */
public final class Response {
    /** A band-limited pulse starts this long before its peak. */
    private static final double ONSET_SECONDS = 0.0015;

    /** The device's own sound is taken to last this long, which is the way to a wall 0.7 m off and back. */
    private static final double OWN_SECONDS = 0.004;

    private static final double FADE_SECONDS = 0.001;

    /** Harmonics of a rising sweep come out before the direct sound; nearer than this lies the pulse's own skirt. */
    private static final double SKIRT_SECONDS = 0.005;

    /** Noise differs from one recording to the next, so only what exceeds it by this factor in power is counted. */
    private static final double NOISE_MARGIN = 2;

    private final float[] waveform;
    private final float[] power;
    private final double rate;
    private final int direct;

    /** From the real and imaginary parts of the analytic signal, in turn. */
    Response(float[] analytic, double rate) {
        this.rate = rate;
        waveform = new float[analytic.length / 2];
        power = new float[waveform.length];
        for (int i = 0; i < waveform.length; i++) {
            waveform[i] = analytic[2 * i];
            power[i] = analytic[2 * i] * analytic[2 * i] + analytic[2 * i + 1] * analytic[2 * i + 1];
        }
        direct = strongestBetween(0, power.length);
    }

    /** When the direct sound came, from the start of the recording. */
    public double directSeconds() {
        return direct / rate;
    }

    /** The direct sound's amplitude, on a scale that does not depend on the level played. */
    public double gain() {
        return Math.sqrt(power[direct]);
    }

    /** The root-mean-square amplitude between echoes, on the scale of {@link #gain}, undisturbed by a click. */
    public double noise() {
        float[] sorted = power.clone();
        Arrays.sort(sorted);
        // The power of Gaussian noise is exponentially distributed, with its median at ln 2 of its mean.
        return Math.sqrt(sorted[sorted.length / 2] / Math.log(2));
    }

    /** The amplitude of the harmonics that fall in the band, over that of the direct sound. */
    public double distortion(double noise) {
        int from = Math.max(0, direct - frames(TestSweep.SECONDS));
        int to = Math.max(from, direct - frames(SKIRT_SECONDS));
        double excess = energy(from, to) - NOISE_MARGIN * noise * noise * (to - from);
        return Math.sqrt(Math.max(0, excess) / energy(to, direct + frames(OWN_SECONDS)));
    }

    /** The direct sound with its ringing and the chassis's echoes, faded out before the room's, with its peak at 1. */
    public Sound ownPart() {
        int first = direct - frames(ONSET_SECONDS);
        float[] samples = new float[frames(ONSET_SECONDS + OWN_SECONDS)];
        for (int i = Math.max(0, -first); i < samples.length && first + i < waveform.length; i++) {
            double fade = Fade.rising(Math.min(i, samples.length - 1 - i) / (FADE_SECONDS * rate));
            samples[i] = (float) (waveform[first + i] / gain() * fade);
        }
        return Sound.mono(samples, rate);
    }

    /** The strongest peak in a span of time. */
    Peak peakBetween(double fromSeconds, double toSeconds) {
        int at = strongestBetween(Math.max(1, frames(fromSeconds)), Math.min(power.length - 1, frames(toSeconds)));
        double before = Math.sqrt(power[at - 1]);
        double top = Math.sqrt(power[at]);
        double after = Math.sqrt(power[at + 1]);
        double curvature = before - 2 * top + after;
        return new Peak((at + (curvature < 0 ? 0.5 * (before - after) / curvature : 0)) / rate, top);
    }

    record Peak(double seconds, double amplitude) {}

    private int strongestBetween(int from, int to) {
        int best = from;
        for (int i = from; i < to; i++) {
            best = power[i] > power[best] ? i : best;
        }
        return best;
    }

    private double energy(int from, int to) {
        double sum = 0;
        for (int i = from; i < Math.min(to, power.length); i++) {
            sum += power[i];
        }
        return sum;
    }

    private int frames(double seconds) {
        return (int) Math.round(seconds * rate);
    }
}
