package org.omnibat.dsp.internal.calibration;

import java.util.Optional;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Fft;

/**
 * Compares the two clocks by playing one sweep twice. The recording is correlated with itself, not with the sweep, so
 * the repeat is found however wrong the rate is, and whatever the device and the room do to the sound.
 */
public final class ClockCheck {
    /** A hundredth of a sample in this time is under 1 ppm. */
    private static final double APART_SECONDS = 0.5;

    /** Rates are searched from half to double, and a little more. */
    private static final double WIDEST_RATIO = 2.2;

    /** In amplitude over the noise. The largest of 100,000 lags of plain noise reaches about 3.5. */
    private static final double LEAST_PROMINENCE = 8;

    /**
     * A repeat that was heard.
     *
     * @param clockRatio recorded samples for each one played
     * @param loudness only for comparing channels
     */
    public record Reading(int channel, double clockRatio, double loudness) {}

    private final TestSweep sweep;

    public ClockCheck(TestSweep sweep) {
        this.sweep = sweep;
    }

    public Sound probe(double level) {
        return Sound.mono(
                sweep.startingAt(level, TestSweep.LEAD_SECONDS, TestSweep.LEAD_SECONDS + APART_SECONDS), sweep.rate());
    }

    /** The latency, from the response to the probe, in which either sweep may have come out the stronger. */
    public static double latencySeconds(Response response) {
        double strongest = response.directSeconds();
        boolean isSecond = strongest > APART_SECONDS
                && response.peakBetween(0, strongest - APART_SECONDS / 2).amplitude() > response.gain() / 2;
        return strongest - TestSweep.LEAD_SECONDS - (isSecond ? APART_SECONDS : 0);
    }

    /** What one channel shows; empty when it did not hear the sweeps. */
    public Optional<Reading> read(Sound recording, int channel) {
        int lags = Math.min(recording.frames(), (int) (WIDEST_RATIO * APART_SECONDS * recording.rate()));
        float[] heard = sweep.filtered(recording.channels()[channel], 1, 1, recording.frames() + lags);
        Response likeness = new Response(Fft.multiply(Fft.conjugate(heard.clone()), heard), lags, recording.rate());
        Response.Peak repeat = likeness.peakBetween(APART_SECONDS / WIDEST_RATIO, APART_SECONDS * WIDEST_RATIO);
        double playedSeconds = Math.round(APART_SECONDS * sweep.rate()) / sweep.rate();
        return repeat.amplitude() > LEAST_PROMINENCE * likeness.noise()
                ? Optional.of(new Reading(channel, repeat.seconds() / playedSeconds, repeat.amplitude()))
                : Optional.empty();
    }
}
