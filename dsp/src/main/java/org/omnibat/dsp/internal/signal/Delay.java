package org.omnibat.dsp.internal.signal;

/** Reads a signal a fixed time back, which need not be whole samples, through a windowed sinc. */
public final class Delay {
    /** Taps on each side: within 0.1% up to 80% of the Nyquist frequency. */
    public static final int REACH = 12;

    private final int whole;
    private final float[] taps = new float[2 * REACH];

    public Delay(double samples) {
        whole = (int) Math.floor(samples);
        for (int i = 0; i < taps.length; i++) {
            double angle = Math.PI * (REACH - i - (samples - whole));
            double blackman = 0.42 + 0.5 * Math.cos(angle / REACH) + 0.08 * Math.cos(2 * angle / REACH);
            taps[i] = (float) (angle == 0 ? 1 : Math.sin(angle) / angle * blackman);
        }
    }

    /** The delayed signal at an index. The signal is 0 beyond its ends. */
    public float at(float[] signal, int index) {
        int first = index - whole - REACH;
        int end = Math.min(taps.length, signal.length - first);
        float sum = 0;
        for (int i = Math.max(0, -first); i < end; i++) {
            sum += taps[i] * signal[first + i];
        }
        return sum;
    }
}
