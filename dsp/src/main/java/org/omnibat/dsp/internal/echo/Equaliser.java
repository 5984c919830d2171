package org.omnibat.dsp.internal.echo;

import java.util.Arrays;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Undoes the speaker and the microphone, so that each echo becomes the shortest pulse that the band and
 * the noise allow.
 *
 * <p>The gain comes from the echoes' spectrum. The phase comes from the direct sound, which is the device's response
 * times a comb from the chassis and the floor. Those are later and weaker than the direct sound, so the comb has
 * minimum phase: its phase follows from its magnitude, and is taken out again. What is left also holds the ping's
 * latency and polarity, so the direct sound ends up positive and exactly on a sample.
 */
final class Equaliser {
    /** Fading this share at each edge of the band trades a little resolution for sidelobes that die quickly. */
    private static final double EDGE = 0.1;

    /** A narrow band fades over at least this many bins, or the direct sound's sidelobes would outlast the filter. */
    private static final double EDGE_BINS = 7;

    /** The direct sound is taken from this far before its peak to this far after it, in frames. */
    private static final double BEFORE = 0.3;

    private static final double AFTER = 0.6;

    /** Keeps the logarithm finite in a notch of the direct sound: 60 dB below the peak that it is scaled to. */
    private static final double NOTCH_POWER = 1e-6;

    private final Layout layout;
    private final int size;
    private final int first;
    private final int end;
    private final double[] gain;
    private final double[] echoAmplitude;
    private final float[] pulseSpectrum;

    private final Pulse pulse;

    Equaliser(Probe probe, Layout layout, EchoSpectrum spectrum, int oversampling) {
        this.layout = layout;
        size = 2 * layout.frame();
        first = probe.band().firstBin(size, probe.rate());
        end = probe.band().endBin(size, probe.rate());
        gain = new double[end];
        echoAmplitude = new double[end];
        pulseSpectrum = new float[size];
        double edge = Math.max(EDGE, EDGE_BINS / (end - first));
        for (int bin = first; bin < end; bin++) {
            double frequency = (double) bin / size;
            double echoes = spectrum.echoes(frequency);
            echoAmplitude[bin] = Math.sqrt(echoes);
            gain[bin] = probe.band().taper(frequency * probe.rate(), edge)
                    * echoAmplitude[bin]
                    / (echoes + spectrum.noise(frequency));
            pulseSpectrum[2 * bin] = (float) (gain[bin] * echoAmplitude[bin]);
        }
        pulse = new Pulse(pulseSpectrum, oversampling);
    }

    /** The shape of an equalised echo. */
    Pulse pulse() {
        return pulse;
    }

    /** Writes the spectrum of the filter that corrects this ping's gain and phase, and scales its direct sound to 1. */
    void sharpening(Arrival arrival, float[] result) {
        float[] direct = directSound(arrival);
        float[] comb = combLogarithm(direct);
        float[] filter = new float[size];
        double directHeight = 0;
        for (int bin = first; bin < end; bin++) {
            double phase = comb[2 * bin + 1] - Math.atan2(direct[2 * bin + 1], direct[2 * bin]);
            filter[2 * bin] = (float) (gain[bin] * Math.cos(phase));
            filter[2 * bin + 1] = (float) (gain[bin] * Math.sin(phase));
            directHeight += filter[2 * bin] * direct[2 * bin] - filter[2 * bin + 1] * direct[2 * bin + 1];
        }
        lengthen(filter, directHeight, result);
    }

    /** The same for the gain alone, for echoes that do not have the direct sound's shape. */
    void whitening(Arrival arrival, float[] result) {
        float[] direct = directSound(arrival);
        float[] filter = new float[size];
        double directHeight = 0;
        for (int bin = first; bin < end; bin++) {
            filter[2 * bin] = (float) gain[bin];
            directHeight += gain[bin] * Math.sqrt(Fft.power(direct, bin));
        }
        lengthen(filter, directHeight, result);
    }

    /** The spectrum of the direct sound, with its peak at time 0. */
    private float[] directSound(Arrival arrival) {
        float[] direct = new float[size];
        double before = BEFORE * layout.frame();
        double after = AFTER * layout.frame();
        for (int i = (int) -before; i < after; i++) {
            double window = Samples.fadeIn(2 * (1 - (i < 0 ? -i / before : i / after)));
            direct[i & (size - 1)] = (float) (arrival.response()[layout.lead() + i] * window);
        }
        return Fft.forward(direct);
    }

    /** The complex logarithm of the comb, by folding its cepstrum. It is taken as flat where nothing is heard. */
    private float[] combLogarithm(float[] direct) {
        float[] logarithm = new float[size];
        double sum = 0;
        double weights = 0;
        for (int bin = first; bin < end; bin++) {
            logarithm[2 * bin] = (float) Math.log(Math.sqrt(Fft.power(direct, bin) + NOTCH_POWER) / echoAmplitude[bin]);
            sum += pulseSpectrum[2 * bin] * logarithm[2 * bin];
            weights += pulseSpectrum[2 * bin];
        }
        float half = Samples.largestMagnitude(pulseSpectrum, 0, size) / 2;
        for (int bin = first; bin < end; bin++) {
            logarithm[2 * bin] =
                    (float) (logarithm[2 * bin] - sum / weights) * Math.min(1, pulseSpectrum[2 * bin] / half);
        }
        float[] cepstrum = Fft.inverse(logarithm);
        for (int i = 1; i < size; i++) {
            cepstrum[i] *= i < size / 2 ? 2 : 0;
        }
        return Fft.forward(cepstrum);
    }

    /** The filter is cut short in time, or the direct sound would leak through it into the first echoes. */
    private void lengthen(float[] filter, double directHeight, float[] result) {
        float[] taps = Fft.inverse(filter);
        double reach = AFTER * layout.frame();
        double scale = size / (directHeight * result.length);
        Arrays.fill(result, 0);
        for (int i = (int) -reach; i < reach; i++) {
            double window = Samples.fadeIn(2 * (1 - Math.abs(i) / reach));
            result[i & (result.length - 1)] = (float) (taps[i & (size - 1)] * scale * window);
        }
        Fft.forward(result);
    }
}
