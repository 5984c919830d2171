package org.omnibat.dsp.internal.arrival;

/**
 * One ping as one channel heard it.
 *
 * @param start the sample of the recording at which the direct sound starts
 * @param amplitude the peak of the direct sound in the impulse response
 * @param response the impulse response, with the direct sound at the layout's lead and scaled to 1
 * @param heard for how many samples after the direct sound the recording holds whole echoes
 * @param surroundings the same response on both sides of the direct sound, which is in the middle
 * @param tail its latest part, which is mostly noise
 * @param clutter the median magnitude of the response where its echoes are
 */
public record Arrival(
        int channel,
        int start,
        double amplitude,
        float[] response,
        int heard,
        float[] surroundings,
        float[] tail,
        double clutter) {
    /**
     * Gaussian noise peaks at some 7 times its median magnitude in a second's samples. A weaker direct sound leaves no
     * hope for its echoes.
     */
    private static final double LEAST_PROMINENCE = 14;

    /** Whether the peak is more than noise. */
    public boolean standsOut() {
        return amplitude > 0 && clutter * LEAST_PROMINENCE < 1;
    }
}
