package org.omnibat.dsp.internal.remedy;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;

/** Mends the impulse responses of one channel, undoing faults in the reverse of the order in which they arise. */
public final class Remedies {
    private final Remedy whine;
    private final List<Remedy> ofThePlayback;

    public Remedies(Probe probe, EchoOptions options) {
        double directSamples = probe.rate() * options.speakerMicMetres() / options.speedOfSound();
        whine = new Whine(probe);
        float[] perfect = Wire.pulse(probe);
        ofThePlayback = List.of(
                new Doubling(probe),
                new Loopback(probe, perfect, directSamples),
                new Crosstalk(probe, perfect, directSamples));
    }

    /** Returns what was mended. */
    public List<Flaw> apply(Reception reception) {
        List<Flaw> flaws = new ArrayList<>();
        if (reception.arrival().amplitude() > 0) {
            whine.apply(reception).ifPresent(flaws::add);
        }
        if (reception.arrival().standsOut()) {
            ofThePlayback.forEach(remedy -> remedy.apply(reception).ifPresent(flaws::add));
        }
        return flaws;
    }
}
