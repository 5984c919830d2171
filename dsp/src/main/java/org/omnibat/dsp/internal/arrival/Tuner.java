package org.omnibat.dsp.internal.arrival;

import java.util.OptionalInt;

/**
 * Keeps a receiver in tune with the recorder's clock. It follows a clock that is slightly off, and notices a codec that
 * samples at another common rate than the one it was asked for.
 */
public final class Tuner {
    private static final int[] COMMON_RATES = {16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000};

    /** A direct sound that is less coherent is smeared over more time than the equaliser can take back. */
    private static final double COHERENT = 0.4;

    /** Another clock is believed when it does better than the stated one by this factor. */
    private static final double CLEAR_GAIN = 1.5;

    private final Probe played;
    private final Probe stated;
    private Receiver receiver;
    private boolean settled;
    private int wrongRate;

    /** Takes the probe at its own rate, and at the rate that recordings state. */
    public Tuner(Probe played, Probe stated) {
        this.played = played;
        this.stated = stated;
        this.receiver = new Receiver(stated);
    }

    public Receiver receiver() {
        return receiver;
    }

    /** The rate at which the last ping was really sampled, when it was far from the stated one. */
    public OptionalInt wrongRate() {
        return wrongRate > 0 ? OptionalInt.of(wrongRate) : OptionalInt.empty();
    }

    /** Tries other clocks on a ping, until one ping has shown which is right. Returns whether the receiver changed. */
    public boolean retune(float[] samples, Stretch stretch, Arrival arrival) {
        if (settled || arrival.amplitude() == 0) {
            return false;
        }
        double coherence = new DirectPhase(stated, arrival).coherence();
        if (coherence > COHERENT) {
            settled = true;
            wrongRate = 0;
            return false;
        }
        double least = Math.max(COHERENT, CLEAR_GAIN * coherence);
        if (wrongRate > 0 && coherenceAt(wrongRate, samples, stretch) > least) {
            return false;
        }
        Receiver focused = Focus.on(receiver, samples, stretch);
        settled = coherenceBy(focused, samples, stretch) > least;
        receiver = settled ? focused : receiver;
        wrongRate = settled ? 0 : bestCommonRate(samples, stretch, least);
        return settled;
    }

    private int bestCommonRate(float[] samples, Stretch stretch, double least) {
        int best = 0;
        double highest = least;
        for (int rate : COMMON_RATES) {
            double coherence = coherenceAt(rate, samples, stretch);
            if (coherence > highest) {
                highest = coherence;
                best = rate;
            }
        }
        return best;
    }

    private double coherenceAt(int rate, float[] samples, Stretch stretch) {
        boolean fits = played.length() * (rate / played.rate()) < stretch.length()
                && played.problemAt(rate).isEmpty();
        return fits && rate != stated.rate() ? coherenceBy(new Receiver(played.at(rate)), samples, stretch) : 0;
    }

    private static double coherenceBy(Receiver candidate, float[] samples, Stretch stretch) {
        return new DirectPhase(candidate.probe(), candidate.receive(0, samples, stretch)).coherence();
    }
}
