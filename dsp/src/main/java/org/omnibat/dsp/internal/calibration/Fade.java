package org.omnibat.dsp.internal.calibration;

/** The raised cosine that softens every edge, in time or in frequency. */
final class Fade {
    /** As long as a period of mains hum. */
    private static final double END_SECONDS = 0.02;

    private Fade() {}

    /** A copy of a recording with its ends faded: cut off sharply, an offset or a hum would spill into every band. */
    static float[] ends(float[] recording, double rate) {
        float[] faded = new float[recording.length];
        for (int i = 0; i < faded.length; i++) {
            faded[i] = (float) (recording[i] * rising(Math.min(i, faded.length - 1 - i) / (END_SECONDS * rate)));
        }
        return faded;
    }

    /** 0 up to a progress of 0, and 1 from a progress of 1. */
    static double rising(double progress) {
        return progress >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * Math.max(0, progress));
    }

    /** Hann's window. */
    static double window(int index, int length) {
        return rising(2.0 * Math.min(index, length - index) / length);
    }
}
