package org.omnibat.dsp;

/**
 * How salient the response is at each range, for pictures.
 *
 * @param salience entry i is the largest salience between i and i + 1 steps from the device
 */
public record EchoProfile(double stepMetres, float[] salience) {
    public static final EchoProfile EMPTY = new EchoProfile(1, new float[0]);
}
