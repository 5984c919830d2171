package org.omnibat.dsp.internal.arrival;

import org.omnibat.dsp.internal.signal.Samples;

/**
 * The whole impulse response of one channel over a stretch, while it can still be mended. It is periodic, with a length
 * that is a power of two, and lasts only until its receiver is used again.
 */
public final class Reception {
    private final Receiver receiver;
    private final int channel;
    private final Stretch stretch;
    private final float[] response;
    private Arrival arrival;

    Reception(Receiver receiver, int channel, Stretch stretch, float[] response) {
        this.receiver = receiver;
        this.channel = channel;
        this.stretch = stretch;
        this.response = response;
        this.arrival = receiver.arrivalIn(channel, response, stretch);
    }

    /** The ping as it is now. */
    public Arrival arrival() {
        return arrival;
    }

    /** A copy of a part, which starts this many samples after the direct sound. The direct sound peaks at 1 in it. */
    public float[] part(int from, int length) {
        return Receiver.cut(response, direct() + from, length, (float) arrival.amplitude());
    }

    /** Writes a mended {@link #part} back, and finds the direct sound afresh. */
    public void replace(int from, float[] part) {
        int first = direct() + from;
        for (int i = 0; i < part.length; i++) {
            response[(first + i) & (response.length - 1)] = (float) (part[i] * arrival.amplitude());
        }
        arrival = receiver.arrivalIn(channel, response, stretch);
    }

    /** The most samples that a part can have without holding any twice. */
    public int period() {
        return response.length;
    }

    /** The largest magnitude between two times after the direct sound, against the direct sound's. */
    public double loudest(int from, int to) {
        float[] part = Samples.circular(response, direct() + from, to - from);
        return Samples.largestMagnitude(part, 0, part.length) / arrival.amplitude();
    }

    private int direct() {
        return arrival.start() - stretch.from();
    }
}
