package org.omnibat.dsp;

/**
 * Sampled sound, with full scale at 1. The arrays are shared, not copied.
 *
 * @param channels one array of samples for each channel, all of one length
 * @param rate samples a second
 */
public record Sound(float[][] channels, double rate) {
    public static Sound mono(float[] samples, double rate) {
        return new Sound(new float[][] {samples}, rate);
    }

    public int frames() {
        return channels[0].length;
    }

    public double seconds() {
        return frames() / rate;
    }
}
