package org.omnibat.dsp.internal.remedy;

import java.util.Locale;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.MatchedFilter;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.signal.Delay;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/** What the playback looks like when it reaches the recording by wire. */
final class Wire {
    /** Under a leak that is this many times the direct sound, the speaker is not heard. */
    static final double LOUDEST = 50;

    private Wire() {}

    /** The probe's own impulse response, which peaks in the middle of the array. */
    static float[] pulse(Probe probe) {
        int length = Layout.of(probe).size();
        float[] played = new float[Fft.sizeFor(probe.length() + length)];
        System.arraycopy(probe.samples(), 0, played, 1, probe.length());
        float[] response = new MatchedFilter(probe, played.length).compress(played, 0, played.length);
        return Samples.circular(response, 1 - length / 2, length);
    }

    /** The part of a reception that a pulse's array covers, less that pulse, this many samples after the direct sound. */
    static float[] without(Reception reception, float[] pulse, double time, double height) {
        float[] rest = reception.part(-pulse.length / 2, pulse.length);
        Delay delay = new Delay(time);
        for (int i = 0; i < rest.length; i++) {
            rest[i] -= (float) (height * delay.at(pulse, i));
        }
        return rest;
    }

    /** Takes the leak's amplitude over the direct sound's. */
    static Flaw flaw(double share) {
        return new Flaw(
                Flaw.Kind.CROSSTALK,
                String.format(
                        Locale.ROOT,
                        "the playback leaks into the microphone by wire, at %+.0f dB against the direct sound",
                        20 * Math.log10(share)));
    }
}
