package org.omnibat.tools.sim.sound;

/** Sound between its samples, by a windowed sinc. It is not the product's own, so that a fault there cannot cancel. */
final class Sinc {
    /** Samples on each side. This many keep the response flat up to 85% of the Nyquist frequency. */
    private static final int REACH = 20;

    private Sinc() {}

    /** Adds an impulse at a fractional position. */
    static void addImpulse(float[] samples, double position, double amplitude) {
        int first = Math.max(0, (int) Math.ceil(position - REACH));
        int last = Math.min(samples.length - 1, (int) (position + REACH));
        double sine = Math.sin(Math.PI * (first - position));
        for (int i = first; i <= last; i++) {
            samples[i] += (float) (amplitude * kernel(i - position, sine));
            sine = -sine;
        }
    }

    static double valueAt(float[] samples, double position) {
        int first = Math.max(0, (int) Math.ceil(position - REACH));
        int last = Math.min(samples.length - 1, (int) Math.floor(position + REACH));
        double sine = Math.sin(Math.PI * (first - position));
        double sum = 0;
        for (int i = first; i <= last; i++) {
            sum += samples[i] * kernel(i - position, sine);
            sine = -sine;
        }
        return sum;
    }

    /** The same sound with {@code ratio} times as many samples, less whatever would alias. */
    static float[] resample(float[] samples, double ratio) {
        float[] result = new float[(int) Math.ceil(samples.length * ratio)];
        if (ratio >= 1) {
            for (int i = 0; i < result.length; i++) {
                result[i] = (float) valueAt(samples, i / ratio);
            }
        } else {
            for (int i = 0; i < samples.length; i++) {
                addImpulse(result, i * ratio, samples[i] * ratio);
            }
        }
        return result;
    }

    /** The sine of pi times the offset only changes sign from one sample to the next, so callers supply it. */
    private static double kernel(double offset, double sine) {
        if (Math.abs(offset) < 1e-6) {
            return 1;
        }
        double window = 1 - offset * offset / (REACH * REACH);
        return window * window * window * sine / (Math.PI * offset);
    }
}
