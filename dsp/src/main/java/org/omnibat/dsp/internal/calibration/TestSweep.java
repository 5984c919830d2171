package org.omnibat.dsp.internal.calibration;

import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.MatchedFilter;
import org.omnibat.dsp.internal.arrival.Microphones;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Receiver;
import org.omnibat.dsp.internal.arrival.Stretch;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Resampler;

/** A rising sweep a little wider than a band, and the impulse response that a recording of it gives. */
public final class TestSweep {
    public static final double SECONDS = 0.1;

    /** Silence before the sweep, as long as the sweep, in which its harmonics show. */
    public static final double LEAD_SECONDS = SECONDS;

    /** The sweep fades in and out within a margin of this share of the band, so the response is true in the band. */
    private static final double MARGIN_SHARE = 0.1;

    private final Band band;
    private final Band swept;
    private final double rate;

    public TestSweep(Band band, double rate) {
        this.band = band;
        this.rate = rate;
        Band widened = band.widened(MARGIN_SHARE, rate);
        // Far below its band a small speaker only rattles.
        this.swept = new Band(Math.max(widened.lowHertz(), band.lowHertz() / 2), widened.highHertz());
    }

    /** What to play: the lead's silence, then the sweep. */
    public Sound probe(double level) {
        return Sound.mono(startingAt(level, LEAD_SECONDS), rate);
    }

    /** The response in one channel of a recording that holds the sweep at this level. */
    public Response responseIn(float[] recording, double level, double clockRatio) {
        float[] spectrum = filtered(recording, level, clockRatio, recording.length);
        return new Response(spectrum, recording.length - (int) (SECONDS * rate * clockRatio), rate);
    }

    /** The channels of a recording of this sweep that carry the playback by wire, beside one that hears the room. */
    public List<Integer> wiredCopiesIn(Sound recording) {
        Receiver receiver = new Receiver(new Probe(sweep().render(rate, 1).channels()[0], rate, band, 0));
        List<Arrival> channels = IntStream.range(0, recording.channels().length)
                .mapToObj(i -> receiver.receive(i, recording.channels()[i], new Stretch(0, recording.frames())))
                .toList();
        return channels.stream()
                .filter(channel -> Microphones.isWiredCopy(receiver, channel, channels))
                .map(Arrival::channel)
                .toList();
    }

    /** How much higher above noise than this sweep a ping stands that spends this long on this band, at one level. */
    public double advantageOf(Band pingBand, double pingSeconds) {
        return Math.sqrt(pingSeconds / pingBand.width() / (SECONDS / swept.width()));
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

    /** The spectrum of a recording after the matched filter, padded to at least this size. */
    float[] filtered(float[] recording, double level, double clockRatio, int leastSize) {
        float[] played = Resampler.resample(sweep().render(rate, level).channels()[0], clockRatio);
        MatchedFilter filter = new MatchedFilter(new Probe(played, rate, band, 0), Fft.sizeFor(leastSize));
        return Fft.forward(filter.compress(recording, 0, recording.length));
    }

    private Sweep sweep() {
        return new Sweep(Sweep.Shape.LINEAR, swept.lowHertz(), swept.highHertz(), SECONDS);
    }
}
