package org.omnibat.dsp.internal.fault;

import java.util.OptionalInt;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Receiver;
import org.omnibat.dsp.internal.arrival.Stretch;

/** Notices a codec that samples at another common rate than the one it was asked for. */
final class RateCheck {
    private static final int[] COMMON_RATES = {16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000};

    /** The nearest wrong rate, 44.1 for 48 kHz, leaves a direct sound less coherent than this. */
    private static final double COHERENT = 0.4;

    /** The true rate does better than the stated one by at least this factor. */
    private static final double CLEAR_GAIN = 1.5;

    private final Probe played;
    private final Probe stated;
    private boolean confirmed;
    private int lastFound;

    /** Takes the probe at its own rate, and at the rate that recordings state. */
    RateCheck(Probe played, Probe stated) {
        this.played = played;
        this.stated = stated;
    }

    /** The rate at which the samples were really taken, when it is not the stated one. */
    OptionalInt trueRate(float[] samples, Stretch stretch, Arrival arrival, double coherence) {
        if (confirmed || (arrival.standsOut() && coherence > COHERENT)) {
            confirmed = true;
            return OptionalInt.empty();
        }
        double best = Math.max(COHERENT, CLEAR_GAIN * coherence);
        if (lastFound > 0 && coherenceAt(lastFound, samples, stretch) > best) {
            return OptionalInt.of(lastFound);
        }
        lastFound = 0;
        for (int rate : COMMON_RATES) {
            double tried = coherenceAt(rate, samples, stretch);
            if (tried > best) {
                best = tried;
                lastFound = rate;
            }
        }
        confirmed = lastFound == 0 && arrival.standsOut();
        return lastFound > 0 ? OptionalInt.of(lastFound) : OptionalInt.empty();
    }

    private double coherenceAt(int rate, float[] samples, Stretch stretch) {
        boolean heardWhole = played.length() * (rate / played.rate()) < stretch.to() - stretch.from();
        if (rate == stated.rate() || !heardWhole || played.problemAt(rate).isPresent()) {
            return 0;
        }
        Probe probe = played.at(rate);
        Arrival arrival = new Receiver(probe).receive(0, samples, stretch.from(), stretch.to());
        return arrival.standsOut() ? new DirectPhase(probe, arrival).coherence() : 0;
    }
}
