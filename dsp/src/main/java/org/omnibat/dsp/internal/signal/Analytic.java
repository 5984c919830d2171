package org.omnibat.dsp.internal.signal;

/**
 * A complex signal whose magnitude is the envelope of its real part.
 *
 * @param values real and imaginary parts in turn
 */
public record Analytic(float[] values) {
    public int length() {
        return values.length / 2;
    }

    public float real(int index) {
        return values[2 * index];
    }

    public float imaginary(int index) {
        return values[2 * index + 1];
    }

    public float power(int index) {
        return Fft.power(values, index);
    }

    public double magnitude(int index) {
        return Math.sqrt(power(index));
    }

    /** Where the envelope is highest, from one index up to but not including another. */
    public int peak(int from, int to) {
        int best = from;
        float highest = 0;
        for (int i = from; i < to; i++) {
            if (power(i) > highest) {
                highest = power(i);
                best = i;
            }
        }
        return best;
    }
}
