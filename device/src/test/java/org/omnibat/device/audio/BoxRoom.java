package org.omnibat.device.audio;

/** What a microphone 5 cm from its speaker hears in a flat rectangular room with a corner at the origin. */
public final class BoxRoom {
    public static final double LENGTH = 5;
    public static final double WIDTH = 3.6;

    private static final double SPACING = 0.05;
    private static final double SPEED_OF_SOUND = 343.2;
    private static final double REFLECTANCE = 0.8;
    private static final double SECONDS = 0.065;
    private static final int HALF_KERNEL = 40;

    private BoxRoom() {}

    /** The impulse response at a place, from image sources. */
    public static float[] response(double x, double y, double rate) {
        float[] taps = new float[(int) (SECONDS * rate)];
        for (int i = -2; i <= 2; i++) {
            for (int j = -2; j <= 2; j++) {
                double path = Math.hypot(Math.hypot(image(i, x, LENGTH) - x, image(j, y, WIDTH) - y), SPACING);
                double gain = 0.5 * SPACING / path * Math.pow(REFLECTANCE, Math.abs(i) + Math.abs(j));
                addImpulse(taps, HALF_KERNEL + path / SPEED_OF_SOUND * rate, gain);
            }
        }
        return taps;
    }

    /** Adds what {@code sound} causes to {@code heard}, from the index {@code start} on. */
    public static void filter(float[] sound, float[] taps, float[] heard, int start) {
        for (int i = 0; i < sound.length; i++) {
            for (int k = 0; sound[i] != 0 && k < Math.min(taps.length, heard.length - start - i); k++) {
                heard[start + i + k] += sound[i] * taps[k];
            }
        }
    }

    private static double image(int cell, double place, double size) {
        return cell * size + (cell % 2 == 0 ? place : size - place);
    }

    private static void addImpulse(float[] taps, double centre, double gain) {
        for (int i = (int) centre - HALF_KERNEL; i < Math.min(taps.length, centre + HALF_KERNEL); i++) {
            double offset = i - centre;
            double sinc = offset == 0 ? 1 : Math.sin(Math.PI * offset) / (Math.PI * offset);
            taps[i] += (float) (gain * sinc * Math.exp(-offset * offset / 256));
        }
    }
}
