package org.omnibat.dsp.internal.signal;

/** Changes the sample rate by any ratio, with a windowed sinc. */
public final class Resampler {
    /** Zero crossings on each side: flat to 90% of the lower Nyquist frequency. */
    private static final int LOBES = 24;

    private static final int STEPS_PER_LOBE = 256;
    private static final float[] KERNEL = kernel();

    private Resampler() {}

    /** The same sound with {@code ratio} samples for each given one. At a ratio of 1, the same array. */
    public static float[] resample(float[] samples, double ratio) {
        if (ratio == 1) {
            return samples;
        }
        double cutoff = Math.min(1, ratio);
        float[] result = new float[(int) Math.ceil(samples.length * ratio)];
        for (int i = 0; i < result.length; i++) {
            double centre = i / ratio;
            int last = (int) Math.min(samples.length - 1, centre + LOBES / cutoff);
            double sum = 0;
            for (int j = (int) Math.max(0, Math.ceil(centre - LOBES / cutoff)); j <= last; j++) {
                double step = Math.abs(j - centre) * cutoff * STEPS_PER_LOBE;
                int below = (int) step;
                sum += samples[j] * (KERNEL[below] + (step - below) * (KERNEL[below + 1] - KERNEL[below]));
            }
            result[i] = (float) (sum * cutoff);
        }
        return result;
    }

    private static float[] kernel() {
        float[] kernel = new float[LOBES * STEPS_PER_LOBE + 2];
        kernel[0] = 1;
        for (int i = 1; i < kernel.length; i++) {
            double angle = Math.PI * i / STEPS_PER_LOBE;
            kernel[i] = (float) (Math.sin(angle) / angle * (0.5 + 0.5 * Math.cos(angle / LOBES)));
        }
        return kernel;
    }
}
