package org.omnibat.dsp.internal.remedy;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Subtracts playback that reaches the recording by wire. Left in, it would pass for the direct sound, and every range
 * would be long by half the distance from speaker to microphone.
 */
final class Crosstalk implements Remedy {
    /** The log of the likelihood ratio that shows a wire; few speakers alone reach half of it. */
    private static final double LEAST_EVIDENCE = 18;

    /** Less keeps a wire that the last ping had, or ranges would jump from ping to ping. */
    private static final double LEAST_EVIDENCE_AGAIN = 10;

    /** Against the direct sound, a fainter leak moves no range. */
    private static final double FAINTEST = 0.1;

    /** The stated distance may be off by this factor. */
    private static final double SPACING_DOUBT = 1.5;

    /** A good speaker's own pulse can be split into a perfect one and a rest, which then peaks within so many cells. */
    private static final double OWN_PULSE_CELLS = 1.3;

    /** A speaker's pulse peaks within this time of its onset. */
    private static final double RISE_SECONDS = 0.00008;

    /** The device's own sound has died down after this time. */
    private static final double OWN_SECONDS = 0.002;

    /** Spectra are compared in this many slices, in which one ping's echoes give the level to about so many dB. */
    private static final int SLICES = 12;

    private static final double SPECTRUM_DOUBT_DECIBELS = 1;

    /** The fit's cost grows with the cube of its window. This one serves a microphone up to half a metre away. */
    private static final int LARGEST_WINDOW = 512;

    /** Wiring seldom changes, so after the first pings it is checked only on one in this many. */
    private static final int STRIDE = 16;

    private static final int FIRST_PINGS = 2;

    private final Probe probe;
    private final float[] perfect;
    private final double leastGap;
    private final double mostGap;
    private final boolean resolvable;
    private @Nullable WireFit fit;
    private int pingsWithout;
    private boolean leaked;

    /** Takes the {@link Wire#pulse perfect pulse}, and the time that sound needs from speaker to microphone, in samples. */
    Crosstalk(Probe probe, float[] perfect, double directSamples) {
        this.probe = probe;
        this.perfect = perfect;
        double cell = probe.rate() / probe.band().width();
        leastGap = Math.max(directSamples / SPACING_DOUBT, OWN_PULSE_CELLS * cell);
        mostGap = SPACING_DOUBT * directSamples + cell / 2;
        resolvable = directSamples >= cell && WireFit.sizeFor(cell, mostGap) <= LARGEST_WINDOW;
    }

    @Override
    public Optional<Flaw> apply(Reception reception) {
        boolean due = pingsWithout < FIRST_PINGS || pingsWithout % STRIDE == 0;
        Optional<Flaw> flaw = resolvable && due ? subtract(reception) : Optional.empty();
        leaked = flaw.isPresent();
        pingsWithout = leaked ? 0 : pingsWithout + 1;
        return flaw;
    }

    private Optional<Flaw> subtract(Reception reception) {
        if (fit == null) {
            fit = new WireFit(probe, wirePulses(), mostGap);
        }
        double least = leaked ? LEAST_EVIDENCE_AGAIN : LEAST_EVIDENCE;
        WireFit.Leak leak = fit.in(reception.part(-fit.size() / 2, fit.size()), least);
        if (!(leak.evidence() > least)) {
            return Optional.empty();
        }
        // A wire carries the whole band. A cliff in it rings ahead of the direct sound, which only looks like one.
        if (!new Cliffs(probe).bandOf(reception.arrival()).equals(probe.band())) {
            return Optional.empty();
        }
        float[] pulse = leak.pulse();
        int middle = pulse.length / 2;
        float[] rest = Wire.without(reception, pulse, leak.time(), leak.height());
        int speaker = Samples.peak(rest, middle - fit.size() / 2, middle + fit.size() / 2);
        double share = Math.abs(leak.height() / rest[speaker]) * Samples.largestMagnitude(pulse, 0, pulse.length);
        double gap = speaker - middle - leak.time();
        if (!(share > FAINTEST && share < Wire.LOUDEST && gap > leastGap && gap < mostGap + probe.frames(RISE_SECONDS))
                || !(leaked || echoesAgree(reception.part(-middle, pulse.length), rest))) {
            return Optional.empty();
        }
        reception.replace(-middle, rest);
        return Optional.of(Wire.flaw(share));
    }

    /**
     * Whether the room's echoes sound like what is left. If they sound more like the whole, then the perfect pulse came
     * from a very good speaker. Both arrays have the direct sound in the middle.
     */
    private boolean echoesAgree(float[] whole, float[] rest) {
        int middle = whole.length / 2;
        int own = probe.frames(OWN_SECONDS);
        float[] room = Slices.of(probe, whole, middle + own, middle - own, SLICES);
        double before = Slices.unlikeness(room, Slices.of(probe, whole, middle - own, 2 * own, SLICES));
        double after = Slices.unlikeness(room, Slices.of(probe, rest, middle - own, 2 * own, SLICES));
        return after < before + SPECTRUM_DOUBT_DECIBELS;
    }

    /** The probe's own pulse, as a shared ground passes it on, and its slope, as a stray capacitance does. */
    private List<float[]> wirePulses() {
        float[] slope = new float[perfect.length];
        for (int i = 1; i < slope.length; i++) {
            slope[i] = perfect[i] - perfect[i - 1];
        }
        return List.of(perfect, slope);
    }
}
