package org.omnibat.slam.internal.sorting.model;

import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Kalman;

/** A normal belief about a few numbers, which linear measurements sharpen one at a time. Immutable. */
public final class Gaussian {
    private final double[] mean;
    private final double[][] covariance;

    private Gaussian(double[] mean, double[][] covariance) {
        this.mean = mean;
        this.covariance = covariance;
    }

    public static Gaussian independent(double[] mean, double[] sigmas) {
        int size = mean.length;
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            covariance[i][i] = sigmas[i] * sigmas[i];
        }
        return new Gaussian(mean, covariance);
    }

    /** The most likely values. The array is shared: do not change it. */
    public double[] mean() {
        return mean;
    }

    /** The variance of a weighted sum of the first {@code count} numbers. */
    public double varianceAlong(double[] weights, int count) {
        return Kalman.variance(covariance, weights, count);
    }

    /** The summed variance of the first {@code count} numbers. */
    public double totalVariance(int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += covariance[i][i];
        }
        return sum;
    }

    /** After a weighted sum of the first {@code count} numbers was measured {@code innovation} above its mean. */
    public Gaussian given(double[] weights, int count, double innovation, double noiseVariance) {
        double[][] newCovariance = Kalman.copy(covariance);
        double[] newMean = Kalman.update(newCovariance, weights, count, innovation, noiseVariance);
        Vectors.addTo(newMean, 1, mean);
        return new Gaussian(newMean, newCovariance);
    }

    /**
     * For a position followed by its last step: the same one ping later.
     *
     * @param persistence the share of the last step that is repeated
     * @param ahead standard deviation of the rest of the new step, in the direction of the last
     * @param sideways the same across that direction
     */
    Gaussian stepped(double persistence, double ahead, double sideways) {
        int size = mean.length;
        int axes = size / 2;
        double[] newMean = new double[size];
        double[][] moved = new double[size][size];
        // A step no longer than its own uncertainty has no direction, and the spread is then the same all round.
        double doubt = Double.MIN_NORMAL;
        double squaredStep = 0;
        for (int i = axes; i < size; i++) {
            doubt += covariance[i][i];
            squaredStep += mean[i] * mean[i];
        }
        double extra = (ahead * ahead - sideways * sideways) / (squaredStep + doubt);
        for (int i = 0; i < axes; i++) {
            int di = i + axes;
            newMean[di] = persistence * mean[di];
            newMean[i] = mean[i] + newMean[di];
            for (int j = 0; j < axes; j++) {
                int dj = j + axes;
                double noise = extra * mean[di] * mean[dj] + (i == j ? sideways * sideways + extra * doubt : 0);
                double steps = persistence * persistence * covariance[di][dj] + noise;
                double placeStep = persistence * covariance[i][dj];
                double stepPlace = persistence * covariance[di][j];
                moved[di][dj] = steps;
                moved[i][dj] = placeStep + steps;
                moved[di][j] = stepPlace + steps;
                moved[i][j] = covariance[i][j] + placeStep + stepPlace + steps;
            }
        }
        return new Gaussian(newMean, moved);
    }
}
