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
    private static final double MEMORY = 0.8;

    /** Random phases have a mean cosine of 0. Walls that merge with their twins by the floor still have 0.4. */
    private static final double LEAST_COSINE = 0.3;

    /** The mean cosine must also be this many of its standard deviations above 0. */
    private static final double LEAST_SIGNIFICANCE = 2.5;

    /** In a narrower band, against its centre, a pulse's neighbouring cycles are too alike to tell apart. */
    private static final double LEAST_RELATIVE_SPREAD = 0.25;

    /** The energy of a cluster over that of its highest pulse. A wall and its twin make at most 2. */
    private static final double MOST_PULSES = 1.75;

    private double count;
    private double cosines;
    private double pulses;

    Kind learn(Contrast contrast) {
        Analytic signal = contrast.response().signal();
        Pulse pulse = contrast.response().pulse();
        int half = (int) Math.ceil(CLUSTER_SECONDS * contrast.response().rate());
        count *= MEMORY;
        cosines *= MEMORY;
        pulses *= MEMORY;
        for (int peak : strongest(contrast, half)) {
            double summit = Samples.summit(signal.power(peak - 1), signal.power(peak), signal.power(peak + 1));
            double excess = 0;
            for (int i = peak - half; i <= peak + half; i++) {
                excess += contrast.ratio()[i] - 1;
            }
            count++;
            cosines +=
                    Math.cos(Math.atan2(signal.imaginary(peak), signal.real(peak)) + summit * pulse.centreFrequency());
            pulses += excess / (pulse.cell() * (contrast.ratio()[peak] - 1));
        }
        boolean inPhase = cosines > Math.max(LEAST_COSINE * count, LEAST_SIGNIFICANCE * Math.sqrt(count / 2));
        boolean wide = pulse.frequencySpread() > LEAST_RELATIVE_SPREAD * pulse.centreFrequency();
        if (inPhase && wide) {
            return Kind.COHERENT;
        }
        return pulses > MOST_PULSES * count ? Kind.SMEARED : Kind.SHARP;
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
