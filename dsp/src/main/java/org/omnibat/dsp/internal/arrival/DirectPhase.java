package org.omnibat.dsp.internal.arrival;

import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Phasors;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * The phase of the direct sound, without its magnitude. In a sound recording every frequency arrives at one time. Lost
 * samples split the sweep in two parts with a time each, and a wrong sample rate gives each frequency its own.
 */
public final class DirectPhase {
    /** A part belongs to a time when its coherence there is above the first, and not when it is below the second. */
    private static final double BELONGS = 0.55;

    private static final double STRANGE = 0.3;

    /** A speaker's resonances delay parts of the band by less; overruns lose at least 0.4 ms. */
    private static final double LEAST_GAP_SECONDS = 0.0003;

    /** A gap shows only when it turns the phase by this many cycles across the smaller part. */
    private static final double LEAST_GAP_CYCLES = 1.3;

    /** As shares of the band. Real speakers are erratic at its edges, so a narrow part needs clearer evidence. */
    private static final double LEAST_PART = 0.06;

    private static final double WIDE_PART = 0.25;

    /** A part of a split sweep has sound in its bins, on average at least this share of what the band has. */
    private static final double LEAST_FILL = 0.45;

    /** A wide part may include the frequencies that the gap took away. */
    private static final double WIDE_BELONGS = 0.42;

    private static final double NARROW_BELONGS = 0.8;

    /** Noise, or a sweep other than the probe, is less coherent than this; even half of a split sweep is more. */
    private static final double LEAST_COHERENCE = 0.25;

    /** A part is silent when it has less than this share of its own peak; the loss's click leaves a little. */
    private static final double SILENT_AT_ONSET = 0.12;

    private final Probe probe;
    private final float[] surroundings;
    private final boolean standsOut;
    private final float[] phasors;
    private final Phasors levelled;
    private final int first;
    private final int end;
    private final Fit whole;

    /** The time, in samples, at which some bins add up best; their phase there; and how well, from 0 to 1. */
    private record Fit(int time, double phase, double coherence) {}

    public DirectPhase(Probe probe, Arrival arrival) {
        this.probe = probe;
        surroundings = arrival.surroundings();
        standsOut = arrival.standsOut();
        levelled = Phasors.of(arrival.surroundings(), probe.band(), probe.rate());
        phasors = levelled.spectrum();
        first = levelled.first();
        end = levelled.end();
        whole = fit(first, end);
    }

    /** 1 when all frequencies arrive together, near 0 when they do not, and 0 for a peak that is only noise. */
    double coherence() {
        return standsOut ? whole.coherence() : 0;
    }

    /** Whether the arrival is the probe's at all. */
    public boolean isProbe() {
        return coherence() > LEAST_COHERENCE;
    }

    /** Whether the bottom or the top of the band arrives as a pulse of its own, at another time than the rest. */
    public boolean isSplit() {
        double[] agreement = cumulativeAgreement();
        int lowest = first;
        int highest = first;
        for (int bin = first; bin <= end; bin++) {
            lowest = agreement[bin] < agreement[lowest] ? bin : lowest;
            highest = agreement[bin] > agreement[highest] ? bin : highest;
        }
        return arrivesApart(first, lowest) || arrivesApart(highest, end);
    }

    /** A running sum that climbs over the bins that arrive at the main time, and falls over the others. */
    private double[] cumulativeAgreement() {
        double[] sum = new double[end + 1];
        for (int bin = first; bin < end; bin++) {
            double angle = 2 * Math.PI * bin * whole.time() / phasors.length - whole.phase();
            double along = phasors[2 * bin] * Math.cos(angle) - phasors[2 * bin + 1] * Math.sin(angle);
            sum[bin + 1] = sum[bin] + along - STRANGE * levelled.magnitude(bin);
        }
        return sum;
    }

    private boolean arrivesApart(int from, int to) {
        // Counted in bins that hold sound: beyond a converter's band lie only a few bins of aliases.
        double share = weight(from, to) / weight(first, end);
        if (share < Math.max(LEAST_PART, LEAST_FILL * (to - from) / (end - first))) {
            return false;
        }
        Fit part = fit(from, to);
        int gap = Math.abs(part.time() - whole.time());
        double cycles = (double) gap * (to - from) / phasors.length;
        boolean distinct = share >= WIDE_PART
                ? part.coherence() > WIDE_BELONGS && cycles >= LEAST_GAP_CYCLES
                : part.coherence() > NARROW_BELONGS && cycles >= 2 * LEAST_GAP_CYCLES;
        boolean restBelongs =
                whole.coherence() * weight(first, end) > BELONGS * (weight(first, end) - weight(from, to));
        return distinct
                && restBelongs
                && gap >= probe.frames(LEAST_GAP_SECONDS)
                && gap < probe.length()
                && laterPartMissesTheOnset(from, to, part);
    }

    /**
     * An echo, or a speaker's second driver, can be louder than the direct sound in a part of the band. But that part is
     * still heard when the rest is. After a loss, the later part is silent while the earlier one arrives.
     */
    private boolean laterPartMissesTheOnset(int from, int to, Fit part) {
        float[] spectrum = Fft.forward(surroundings.clone());
        Analytic later = part.time() > whole.time()
                ? pulseOf(spectrum, from, to)
                : pulseOf(spectrum, from == first ? to : first, from == first ? end : from);
        int onset = Math.min(part.time(), whole.time());
        int peak = later.peak(0, later.length());
        return later.magnitude(onset) < SILENT_AT_ONSET * later.magnitude(peak);
    }

    /** The envelope of some bins, with the edges faded so that it has no sidelobes. */
    private static Analytic pulseOf(float[] spectrum, int from, int to) {
        float[] part = new float[spectrum.length];
        for (int i = 2 * from; i < 2 * to; i++) {
            part[i] = (float) (spectrum[i] * Samples.fadeIn(2.0 * Math.min(i / 2 - from, to - i / 2) / (to - from)));
        }
        return Fft.analytic(part, 1);
    }

    private Fit fit(int from, int to) {
        float[] part = new float[phasors.length];
        System.arraycopy(phasors, 2 * from, part, 2 * from, 2 * (to - from));
        Analytic pulse = Fft.analytic(part, 1);
        int time = pulse.peak(0, pulse.length());
        return new Fit(
                time, Math.atan2(pulse.imaginary(time), pulse.real(time)), pulse.magnitude(time) / weight(from, to));
    }

    private double weight(int from, int to) {
        double sum = Float.MIN_NORMAL;
        for (int bin = from; bin < to; bin++) {
            sum += levelled.magnitude(bin);
        }
        return sum;
    }
}
