package org.omnibat.dsp.internal.calibration;

import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

/** A rising sweep a little wider than a band, and the impulse response that a recording of it gives. */
public final class TestSweep {
    public static final double SECONDS = 0.1;

    /** Silence before the sweep, as long as the sweep, in which its harmonics show. */
    public static final double LEAD_SECONDS = SECONDS;

    /** The response rolls off in a margin of this share of the band at each end, so that it is true within it. */
    private static final double MARGIN_SHARE = 0.1;

    /** Dividing by the sweep's spectrum stops at this share of its typical power, where its ends fade. */
    private static final double WEAKEST_POWER_SHARE = 1e-3;

    private final Band band;
    private final Band swept;
    private final double rate;

    public TestSweep(Band band, double rate) {
        this.band = band;
        this.rate = rate;
        this.swept = new Band(
                Math.max(band.at(-MARGIN_SHARE), band.lowHertz() / 2), Math.min(band.at(1 + MARGIN_SHARE), rate / 2));
    }

    /** What to play: the lead's silence, then the sweep. */
    public Sound probe(double level) {
        return Sound.mono(startingAt(level, LEAD_SECONDS), rate);
    }

    /** The response in one channel of a recording that holds the sweep at this level. */
    public Response responseIn(float[] recording, double level, double clockRatio) {
        float[] played = sweep().render(Math.max(rate * clockRatio, 2 * swept.highHertz()), level)
                .channels()[0];
        Spectrum sweep = new Spectrum(played, recording.length, rate);
        double weakest = WEAKEST_POWER_SHARE * sweep.power(sweep.binAt(band.at(0.5)));
        return new Spectrum(Fade.ends(recording, rate), recording.length, rate)
                .correlate(
                        sweep,
                        bin -> rollOff(sweep.hertzAt(bin)) / (sweep.power(bin) + weakest),
                        recording.length - played.length);
    }

    /** How much higher above noise than this sweep a ping stands that spends this long on this band, at one level. */
    public double advantageOf(Band pingBand, double pingSeconds) {
        return Math.sqrt(pingSeconds / pingBand.widthHertz() / (SECONDS / swept.widthHertz()));
    }

    double rate() {
        return rate;
    }

    /** Silence with the sweep at each of these times, in order; it ends with the last sweep. */
    float[] startingAt(double level, double... seconds) {
        float[] sweep = sweep().render(rate, level).channels()[0];
        float[] samples = new float[(int) Math.round(seconds[seconds.length - 1] * rate) + sweep.length];
        for (double start : seconds) {
            System.arraycopy(sweep, 0, samples, (int) Math.round(start * rate), sweep.length);
        }
        return samples;
    }

    /** 1 within the band, falling smoothly to 0 across the margins. */
    double rollOff(double hertz) {
        if (hertz <= swept.lowHertz() || hertz >= swept.highHertz()) {
            return 0;
        }
        double rise = (hertz - swept.lowHertz()) / (band.lowHertz() - swept.lowHertz());
        double fall = (swept.highHertz() - hertz) / (swept.highHertz() - band.highHertz());
        return Fade.rising(Math.min(rise, fall));
    }

    private Sweep sweep() {
        return new Sweep(Sweep.Shape.LINEAR, swept.lowHertz(), swept.highHertz(), SECONDS);
    }
}
