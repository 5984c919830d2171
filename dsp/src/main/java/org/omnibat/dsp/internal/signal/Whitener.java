package org.omnibat.dsp.internal.signal;

/** Turns samples with a known covariance into independent ones of variance 1, by Cholesky's factorisation. */
public final class Whitener {
    private final double[][] lower;

    /** Takes the lower triangle of a positive definite covariance, and overwrites it. */
    public Whitener(double[][] covariance) {
        lower = covariance;
        for (int row = 0; row < lower.length; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = lower[row][column] - dot(lower[row], lower[column], column);
                lower[row][column] = column == row ? Math.sqrt(rest) : rest / lower[column][column];
            }
        }
    }

    public double[] whiten(float[] samples) {
        double[] white = new double[samples.length];
        for (int i = 0; i < white.length; i++) {
            white[i] = (samples[i] - dot(lower[i], white, i)) / lower[i][i];
        }
        return white;
    }

    /** The inner product of the first so many entries. */
    public static double dot(double[] one, double[] other, int length) {
        // Four sums, so that one addition need not wait for the last.
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            first += one[i] * other[i];
            second += one[i + 1] * other[i + 1];
            third += one[i + 2] * other[i + 2];
            fourth += one[i + 3] * other[i + 3];
        }
        for (; i < length; i++) {
            first += one[i] * other[i];
        }
        return first + second + third + fourth;
    }
}
