package org.omnibat.dsp.internal.calibration;

import java.util.stream.IntStream;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Notices automatic gain. A quiet pilot tone runs through a loud burst at another pitch. Clipping ends with the burst,
 * but a gain control takes time to recover, so the pilot is still weak just afterwards. A sweep at the end marks time.
 */
public final class GainCheck {
    private static final double BURST_START_SECONDS = 0.3;
    private static final double BURST_END_SECONDS = 0.7;
    private static final double SWEEP_START_SECONDS = 0.8;
    private static final double FADE_SECONDS = 0.005;
    private static final double PILOT_SHARE = 0.05;

    /** How far up the usable band each pitch lies: well inside it, and well apart. */
    private static final double BURST_PLACE = 0.3;

    private static final double PILOT_PLACE = 0.65;

    /** Shorter than the recovery of a gain control, and long enough to tell the two pitches apart. */
    private static final double WINDOW_SECONDS = 0.02;

    private static final int WINDOWS_BEFORE = 6;

    /** A change counts when it is above this share, about 2 dB, by this many standard deviations. */
    private static final double LEAST_CHANGE_SHARE = 0.2;

    private static final double LEAST_CHANGE_SIGMAS = 4;

    private final TestSweep sweep;
    private final double burstHertz;
    private final double pilotHertz;

    /** The tones lie in {@code usable}, where the device is known to pass sound. */
    public GainCheck(TestSweep sweep, Band usable) {
        this.sweep = sweep;
        this.burstHertz = usable.lowHertz() + BURST_PLACE * usable.width();
        this.pilotHertz = usable.lowHertz() + PILOT_PLACE * usable.width();
    }

    public Sound probe(double level) {
        float[] samples = sweep.startingAt(level, SWEEP_START_SECONDS);
        addTone(samples, pilotHertz, PILOT_SHARE * level, 0, SWEEP_START_SECONDS);
        addTone(samples, burstHertz, (1 - PILOT_SHARE) * level, BURST_START_SECONDS, BURST_END_SECONDS);
        return Sound.mono(samples, sweep.rate());
    }

    /** Whether the burst changed the gain in this recording of the probe. */
    public boolean gainMoved(float[] recording, double clockRatio) {
        double start = sweep.responseIn(recording, 1, clockRatio).directSeconds() - SWEEP_START_SECONDS * clockRatio;
        double burstStart = start + BURST_START_SECONDS * clockRatio - FADE_SECONDS;
        double[] before = IntStream.rangeClosed(1, WINDOWS_BEFORE)
                .mapToDouble(back -> pilotAt(recording, burstStart - back * WINDOW_SECONDS))
                .toArray();
        double mean = Statistics.mean(before);
        double sigma = Statistics.standardDeviation(before);
        double after = pilotAt(recording, start + BURST_END_SECONDS * clockRatio + FADE_SECONDS);
        return Math.abs(after - mean) > LEAST_CHANGE_SHARE * mean + LEAST_CHANGE_SIGMAS * sigma;
    }

    private void addTone(float[] samples, double hertz, double amplitude, double fromSeconds, double toSeconds) {
        for (int i = (int) Math.ceil(fromSeconds * sweep.rate()); i < toSeconds * sweep.rate(); i++) {
            double time = i / sweep.rate();
            double fade = Samples.fadeIn(Math.min(time - fromSeconds, toSeconds - time) / FADE_SECONDS);
            samples[i] += (float) (amplitude * fade * Math.sin(2 * Math.PI * hertz * time));
        }
    }

    /** The pilot's amplitude, to a constant factor, in the window that starts then. */
    private double pilotAt(float[] recording, double seconds) {
        int first = Math.max(0, (int) (seconds * sweep.rate()));
        int length = (int) (WINDOW_SECONDS * sweep.rate());
        double inPhase = 0;
        double quadrature = 0;
        for (int i = 0; i < length; i++) {
            double weighted = recording[first + i] * Spectra.hann(i, length);
            inPhase += weighted * Math.cos(2 * Math.PI * pilotHertz * i / sweep.rate());
            quadrature += weighted * Math.sin(2 * Math.PI * pilotHertz * i / sweep.rate());
        }
        return Math.hypot(inPhase, quadrature);
    }
}
