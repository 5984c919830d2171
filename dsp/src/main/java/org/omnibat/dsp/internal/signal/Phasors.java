package org.omnibat.dsp.internal.signal;

/**
 * A spectrum with its magnitudes levelled to about 1 within a band, and to 0 outside: the phase transform.
 *
 * @param first the first bin of the band
 * @param end the first bin above it
 */
public record Phasors(float[] spectrum, int first, int end) {
    /** Bins this far below the strongest hold little but noise, and count for less. */
    private static final double FAINT = 0.03;

    /** The share of the samples faded at each end. A hard cut would be a pulse of its own. */
    private static final double FADE = 0.08;

    /** Takes samples whose number is a power of two, and leaves them as they are. */
    public static Phasors of(float[] samples, Band band, double rate) {
        int size = samples.length;
        float[] spectrum = new float[size];
        for (int i = 0; i < size; i++) {
            spectrum[i] = (float) (samples[i] * Samples.fadeIn(Math.min(i, size - i) / (FADE * size)));
        }
        Fft.forward(spectrum);
        int first = band.firstBin(size, rate);
        int end = band.endBin(size, rate);
        Analytic bins = new Analytic(spectrum);
        double faint = FAINT * bins.magnitude(bins.peak(first, end)) + Float.MIN_NORMAL;
        for (int bin = 0; bin < size / 2; bin++) {
            float scale = bin >= first && bin < end ? (float) (1 / (bins.magnitude(bin) + faint)) : 0;
            spectrum[2 * bin] *= scale;
            spectrum[2 * bin + 1] *= scale;
        }
        return new Phasors(spectrum, first, end);
    }

    public double magnitude(int bin) {
        return Math.sqrt(Fft.power(spectrum, bin));
    }
}
