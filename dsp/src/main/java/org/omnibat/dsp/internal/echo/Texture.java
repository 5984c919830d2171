package org.omnibat.dsp.internal.echo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Samples;

/** Learns from the strongest echoes of recent pings how faithfully echoes repeat the direct sound. */
final class Texture {
    enum Kind {
        /** Echoes keep the direct sound's phase, as from flat walls and a device at rest. */
        COHERENT,
        /** Echoes are single pulses of any phase. */
        SHARP,
        /** Echoes are clusters of pulses, as from a large speaker, a head or a rough wall. */
        SMEARED
    }

    /** Half the length of a cluster: 10 cm of path, the size of a speaker or a head. */
    static final double CLUSTER_SECONDS = 0.0003;

    /** Nearer echoes are the device's own and the floor's, which say little about walls. */
    private static final double NEAREST_SECONDS = 0.004;

    /** Clutter alone reaches this power ratio once in 8,000 cells. */
    private static final double STRONG = 9;

    private static final int ECHOES_PER_PING = 12;

    /** The weight that the past keeps at each ping, so that a robot that sets off is noticed within a few. */
    private static final double PHASE_MEMORY = 0.8;

    /** Smear is a trait of the device, so it is judged over many more. */
    private static final double SMEAR_MEMORY = 0.98;

    /** Random phases have a mean cosine of 0. Walls that merge with their twins by the floor still have 0.4. */
    private static final double LEAST_COSINE = 0.3;

    /** The mean cosine must also be this many of its standard deviations above 0. */
    private static final double LEAST_SIGNIFICANCE = 2.5;

    /** In a narrower band, against its centre, a pulse's neighbouring cycles are too alike to tell apart. */
    private static final double LEAST_RELATIVE_SPREAD = 0.25;

    /**
     * The energy of a cluster over that of its highest pulse, on average. Flat walls and their twins by the floor make
     * up to 1.5, and a multi-driver speaker heard through a dummy head makes 2.
     */
    private static final double MOST_PULSES = 1.7;

    private final FadingMean cosine = new FadingMean(PHASE_MEMORY);
    private final FadingMean pulses = new FadingMean(SMEAR_MEMORY);

    private static final class FadingMean {
        private final double memory;
        private double count;
        private double sum;

        FadingMean(double memory) {
            this.memory = memory;
        }

        void fade() {
            count *= memory;
            sum *= memory;
        }

        void add(double value) {
            count++;
            sum += value;
        }

        boolean exceeds(double threshold) {
            return sum > threshold * count;
        }
    }

    Kind learn(Contrast contrast) {
        int half = (int) Math.ceil(CLUSTER_SECONDS * contrast.response().rate());
        cosine.fade();
        pulses.fade();
        for (int peak : strongest(contrast, half)) {
            cosine.add(Math.cos(phaseAt(contrast.response(), peak)));
            pulses.add(pulsesAround(contrast, peak, half));
        }
        Pulse pulse = contrast.response().pulse();
        boolean wide = pulse.frequencySpread() > LEAST_RELATIVE_SPREAD * pulse.centreFrequency();
        if (wide && cosine.exceeds(Math.max(LEAST_COSINE, LEAST_SIGNIFICANCE / Math.sqrt(2 * cosine.count + 1)))) {
            return Kind.COHERENT;
        }
        return pulses.exceeds(MOST_PULSES) ? Kind.SMEARED : Kind.SHARP;
    }

    /** The phase at the very top of the envelope, between samples. */
    private static double phaseAt(Response response, int peak) {
        Analytic signal = response.signal();
        double summit = Samples.summit(signal.power(peak - 1), signal.power(peak), signal.power(peak + 1));
        return Math.atan2(signal.imaginary(peak), signal.real(peak))
                + summit * response.pulse().centreFrequency();
    }

    private static double pulsesAround(Contrast contrast, int peak, int half) {
        double excess = 0;
        for (int i = peak - half; i <= peak + half; i++) {
            excess += contrast.ratio()[i] - 1;
        }
        return excess / (contrast.response().pulse().cell() * (contrast.ratio()[peak] - 1));
    }

    private static List<Integer> strongest(Contrast contrast, int half) {
        float[] ratio = contrast.ratio();
        List<Integer> peaks = new ArrayList<>();
        for (int i = contrast.response().indexAt(NEAREST_SECONDS); i < contrast.end() - half; i++) {
            if (ratio[i] > STRONG
                    && ratio[i] >= ratio[i + 1]
                    && ratio[i] > ratio[i - 1]
                    && Samples.peak(ratio, i - half, i + half) == i) {
                peaks.add(i);
            }
        }
        peaks.sort(Comparator.comparingDouble(i -> -ratio[i]));
        return peaks.subList(0, Math.min(ECHOES_PER_PING, peaks.size()));
    }
}
