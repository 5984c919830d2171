package org.omnibat.dsp.internal.echo;

import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * The power spectra of one channel's echoes and of its noise, averaged over recent pings.
 *
 * <p>Echoes come at scattered times, so their joint spectrum is that of the speaker and the microphone. The direct
 * sound's spectrum is not: the chassis and the floor put notches in it that no wall's echo has.
 */
final class EchoSpectrum {
    /** Enough pings for the spectrum within 5%, and few enough to follow a motor that starts. */
    private static final int MEMORY_PINGS = 16;

    /** After the first few pings it changes so slowly that one ping in this many is enough. */
    private static final int LATER_STRIDE = 4;

    /** The first part of the reach, where echoes are strongest against the noise. */
    private static final double EARLY_SHARE = 0.6;

    private final Layout layout;
    private final float[] window;
    private final double[] early;
    private final double[] late;
    private int pings;
    private int skipped;

    EchoSpectrum(Layout layout) {
        this.layout = layout;
        window = new float[layout.frame()];
        for (int i = 0; i < window.length; i++) {
            window[i] = (float) Math.sin(Math.PI * (i + 0.5) / window.length);
        }
        early = new double[layout.frame() / 2 + 1];
        late = new double[early.length];
    }

    /** Returns whether the spectra changed. */
    boolean learn(Arrival arrival) {
        if (pings >= LATER_STRIDE && ++skipped < LATER_STRIDE) {
            return false;
        }
        skipped = 0;
        pings = Math.min(MEMORY_PINGS, pings + 1);
        int from = layout.lead() + layout.frame() / 2;
        int to = layout.lead() + (int) Math.min(arrival.heard(), EARLY_SHARE * layout.reach());
        blend(early, arrival.response(), from, Math.max(to, from + layout.frame()));
        blend(late, arrival.tail(), 0, arrival.tail().length);
        return true;
    }

    /** The power of the echoes, at a frequency in cycles a sample. Where noise prevails it falls smoothly. */
    double echoes(double frequency) {
        double total = at(early, frequency);
        double noiseShare = 2 * noise(frequency) / total;
        return total / (1 + noiseShare * noiseShare * noiseShare);
    }

    double noise(double frequency) {
        return Math.min(at(late, frequency), at(early, frequency));
    }

    /** Welch's average, with loud frames turned down so that one wall and its twin leave no comb in it. */
    private void blend(double[] average, float[] response, int from, int to) {
        int hop = window.length / 2;
        int frames = (to - from) / hop - 1;
        double usual = Samples.meanSquare(response, from, to) + Float.MIN_NORMAL;
        for (int bin = 1; bin < hop; bin++) {
            average[bin] *= 1 - 1.0 / pings;
        }
        float[] frame = new float[window.length];
        for (int start = from; start < from + frames * hop; start += hop) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = response[start + i] * window[i];
            }
            double weight = usual / Math.max(usual, Samples.meanSquare(frame, 0, frame.length)) / frames / pings;
            Fft.forward(frame);
            for (int bin = 1; bin < hop; bin++) {
                average[bin] += weight * Fft.power(frame, bin);
            }
        }
    }

    private double at(double[] spectrum, double frequency) {
        double bin = frequency * window.length;
        int below = (int) bin;
        return spectrum[below] + (bin - below) * (spectrum[below + 1] - spectrum[below]) + Float.MIN_NORMAL;
    }
}
