package org.omnibat.dsp.internal.arrival;

import org.omnibat.dsp.internal.signal.Fft;

/**
 * The lengths, in samples, in which an impulse response is cut up.
 *
 * @param frame the stretch over which a spectrum is taken
 * @param lead how much of a response lies before the direct sound
 * @param reach how far after the direct sound echoes are sought
 * @param size the whole of a response
 */
public record Layout(int frame, int lead, int reach, int size) {
    /** A wall 12.9 m away. */
    private static final double REACH_SECONDS = 0.075;

    /** A frame outlasts a small speaker's ringing, and divides the band into enough bins to show its shape. */
    private static final double FRAME_SECONDS = 0.005;

    private static final double FRAME_BINS = 16;

    public static Layout of(Probe probe) {
        int frame = Fft.sizeFor(
                probe.rate() * Math.max(FRAME_SECONDS, FRAME_BINS / probe.band().width()));
        int reach = probe.frames(REACH_SECONDS);
        return new Layout(frame, frame, reach, Fft.sizeFor(frame + reach + frame * 0.75));
    }
}
