package org.omnibat.dsp.internal.arrival;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/** Finds the direct sound in recordings of one sample rate, and cuts out the impulse response around it. */
public final class Receiver {
    /** A directional speaker can make a near wall louder than the direct sound: by this much, and this much later. */
    private static final double WEAKEST_DIRECT = 0.4;

    private static final double LOUD_ECHO_SECONDS = 0.02;

    /** The direct sound peaks within this time of its onset. */
    private static final double RISE_SECONDS = 0.001;

    /** An echo still counts when the recording misses this share of it, where a sweep fades anyway. */
    private static final double SPARE_SHARE = 0.1;

    /** Noise is measured no later than this after the direct sound, before another ping may come. */
    private static final double TAIL_SECONDS = 0.24;

    private static final int TAIL_FRAMES = 4;

    /** Covers the longest gap that an overrun leaves. */
    private static final double SURROUNDINGS_SECONDS = 0.02;

    /** Enough samples for a median within 10%. */
    private static final int CLUTTER_SAMPLES = 200;

    private final Probe probe;
    private final Layout layout;
    private @Nullable MatchedFilter filter;

    public Receiver(Probe probe) {
        this.probe = probe;
        this.layout = Layout.of(probe);
    }

    public Probe probe() {
        return probe;
    }

    public Layout layout() {
        return layout;
    }

    /** The most samples that are compressed in one piece. */
    public int longestStretch() {
        return Fft.sizeFor(probe.length() + Math.max(probe.frames(2 * TAIL_SECONDS), layout.size()));
    }

    /** The strongest ping in a stretch of samples, or the strongest noise when there is none. */
    public Arrival receive(int channel, float[] samples, Stretch stretch) {
        return arrivalIn(channel, compress(samples, stretch), stretch);
    }

    /** The same, with the whole response still open to mending. */
    public Reception open(int channel, float[] samples, Stretch stretch) {
        return new Reception(this, channel, stretch, compress(samples, stretch));
    }

    Arrival arrivalIn(int channel, float[] response, Stretch stretch) {
        int direct = directSound(response);
        float amplitude = Math.abs(response[direct]);
        int heard = heardIn(stretch) - direct;
        int around = Fft.sizeFor(Math.max(probe.frames(SURROUNDINGS_SECONDS), 2 * layout.frame()));
        int tail = TAIL_FRAMES * layout.frame();
        int tailEnd = Math.max(tail + layout.frame(), Math.min(heard, probe.frames(TAIL_SECONDS)));
        float[] echoes = cut(response, direct - layout.lead(), layout.size(), amplitude);
        int span = Math.max(layout.frame(), Math.min(heard, layout.reach()));
        return new Arrival(
                channel,
                stretch.from() + direct,
                amplitude,
                echoes,
                heard,
                cut(response, direct - around / 2, around, amplitude),
                cut(response, direct + tailEnd - tail, tail, amplitude),
                Samples.medianMagnitude(echoes, layout.lead(), layout.lead() + span, 1 + span / CLUTTER_SAMPLES));
    }

    /** The longest delay of a whole echo in a stretch, were the sweep to start with it. */
    public int heardIn(Stretch stretch) {
        return stretch.length() - (int) ((1 - SPARE_SHARE) * probe.length());
    }

    /** The impulse response for at least this long on both sides of its peak. */
    float[] around(float[] samples, Stretch stretch, double seconds) {
        float[] response = compress(samples, stretch);
        int size = Fft.sizeFor(2 * probe.frames(seconds));
        return Samples.circular(response, Samples.peak(response, 0, stretch.length()) - size / 2, size);
    }

    /** A filter for at least this many samples. Its size depends on nothing else, so neither do the results. */
    MatchedFilter filterFor(int length) {
        int size = Fft.sizeFor(Math.max(Math.max(length, probe.length()), layout.size()));
        if (filter == null || filter.size() != size) {
            filter = new MatchedFilter(probe, size);
        }
        return filter;
    }

    private float[] compress(float[] samples, Stretch stretch) {
        return filterFor(stretch.length()).compress(samples, stretch.from(), stretch.to());
    }

    /** A sweep that began before the stretch wraps around to its end, and so counts as cut off. */
    private int directSound(float[] response) {
        int strongest = Samples.peak(response, 0, response.length);
        int onset = Math.max(0, strongest - probe.frames(LOUD_ECHO_SECONDS));
        while (Samples.magnitude(response[onset]) < WEAKEST_DIRECT * Math.abs(response[strongest])) {
            onset++;
        }
        return Samples.peak(response, onset, Math.min(response.length, onset + probe.frames(RISE_SECONDS) + 1));
    }

    static float[] cut(float[] response, int from, int length, float amplitude) {
        float[] stretch = Samples.circular(response, from, length);
        float scale = amplitude > 0 ? 1 / amplitude : 0;
        for (int i = 0; i < length; i++) {
            stretch[i] *= scale;
        }
        return stretch;
    }
}
