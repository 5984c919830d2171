package org.omnibat.dsp.internal.calibration;

import java.util.Optional;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/** An impulse response from speaker to microphone, room included. Its strongest peak is the direct sound. */
public final class Response {
    /** A band-limited pulse starts this long before its peak. */
    private static final double ONSET_SECONDS = 0.0015;

    /** The device's own sound is taken to last this long, which is the way to a wall 0.7 m off and back. */
    private static final double OWN_SECONDS = 0.004;

    private static final double FADE_SECONDS = 0.001;

    /** Ringing is fitted over this time from the start of that fade, and continued until a slow one is 60 dB down. */
    private static final double RINGING_FIT_SECONDS = 0.003;

    private static final double LONGEST_RINGING_SECONDS = 0.03;

    /** Harmonics of a rising sweep come out before the direct sound; nearer than this lies the pulse's own skirt. */
    private static final double SKIRT_SECONDS = 0.005;

    /** Noise differs from one recording to the next, so only what exceeds it by this factor in power is counted. */
    private static final double NOISE_MARGIN = 2;

    private final Analytic signal;
    private final int length;
    private final double rate;
    private final int direct;

    /** The first {@code length} samples of the signal that has this spectrum. */
    Response(float[] spectrum, int length, double rate) {
        this.signal = Fft.analytic(spectrum, 1);
        this.length = length;
        this.rate = rate;
        this.direct = signal.peak(0, length);
    }

    /** When the direct sound came, from the start of the recording. */
    public double directSeconds() {
        return direct / rate;
    }

    /** The direct sound's amplitude, on a scale that does not depend on the level played. */
    public double gain() {
        return amplitude(direct);
    }

    /** The root-mean-square amplitude between echoes, on the scale of {@link #gain}, undisturbed by a click. */
    public double noise() {
        float[] envelope = new float[length];
        for (int i = 0; i < length; i++) {
            envelope[i] = (float) amplitude(i);
        }
        // The power of Gaussian noise is exponentially distributed, with its median at ln 2 of its mean.
        return Samples.medianMagnitude(envelope, 0, length, 1) / Math.sqrt(Math.log(2));
    }

    /** The amplitude of the harmonics that fall in the band, over that of the direct sound. */
    public double distortion(double noise) {
        int from = Math.max(0, direct - frames(TestSweep.SECONDS));
        int to = Math.max(from, direct - frames(SKIRT_SECONDS));
        double excess = energy(from, to) - NOISE_MARGIN * noise * noise * (to - from);
        return Math.sqrt(Math.max(0, excess) / energy(to, direct + frames(OWN_SECONDS)));
    }

    /** The direct sound with its ringing and the chassis's echoes, but none of the room's. Its envelope peaks at 1. */
    public Sound ownPart() {
        int first = direct - frames(ONSET_SECONDS);
        int cut = direct + frames(OWN_SECONDS);
        double fade = FADE_SECONDS * rate;
        Optional<Ringing> ringing = cut + 2 * frames(RINGING_FIT_SECONDS) < length
                ? Ringing.in(signal, cut - frames(FADE_SECONDS), frames(RINGING_FIT_SECONDS))
                : Optional.empty();
        int end = ringing.isPresent() ? direct + frames(LONGEST_RINGING_SECONDS) : cut;
        float[] samples = new float[end - first];
        for (int i = Math.max(0, first); i < Math.min(end, length); i++) {
            double measured = Samples.fadeIn((cut - i) / fade);
            double continued =
                    ringing.isPresent() && measured < 1 ? ringing.get().at(i) : 0;
            double onset = Samples.fadeIn((i - first) / fade);
            samples[i - first] = (float)
                    (onset * (measured * signal.real(i) + (1 - measured) * continued) / signal.magnitude(direct));
        }
        return Sound.mono(samples, rate);
    }

    /** The strongest peak in a span of time. */
    Peak peakBetween(double fromSeconds, double toSeconds) {
        int at = signal.peak(Math.max(1, frames(fromSeconds)), Math.min(length - 1, frames(toSeconds)));
        return new Peak(
                (at + Samples.summit(amplitude(at - 1), amplitude(at), amplitude(at + 1))) / rate, amplitude(at));
    }

    record Peak(double seconds, double amplitude) {}

    /** The transform is unscaled, and recordings of different lengths must compare. */
    private double amplitude(int index) {
        return signal.magnitude(index) / signal.length();
    }

    private double energy(int from, int to) {
        double sum = 0;
        for (int i = from; i < Math.min(to, length); i++) {
            sum += amplitude(i) * amplitude(i);
        }
        return sum;
    }

    private int frames(double seconds) {
        return (int) Math.round(seconds * rate);
    }
}
