package org.omnibat.slam.internal.sorting;

/** A normal belief about a few numbers, which linear measurements sharpen one at a time. Immutable. */
final class Gaussian {
    private final double[] mean;
    private final double[] covariance;

    private Gaussian(double[] mean, double[] covariance) {
        this.mean = mean;
        this.covariance = covariance;
    }

    static Gaussian independent(double[] mean, double[] sigmas) {
        int size = mean.length;
        double[] covariance = new double[size * size];
        for (int i = 0; i < size; i++) {
            covariance[i * size + i] = sigmas[i] * sigmas[i];
        }
        return new Gaussian(mean, covariance);
    }

    /** The most likely values. The array is shared: do not change it. */
    double[] mean() {
        return mean;
    }

    /** The variance of a weighted sum of the first {@code count} numbers. */
    double varianceAlong(double[] weights, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            for (int j = 0; j < count; j++) {
                sum += weights[i] * covariance[i * mean.length + j] * weights[j];
            }
        }
        return sum;
    }

    /** The summed variance of the first {@code count} numbers. */
    double totalVariance(int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += covariance[i * mean.length + i];
        }
        return sum;
    }

    /** Kalman's update: a weighted sum of the first {@code count} numbers came out {@code surprise} above its mean. */
    Gaussian given(double[] weights, int count, double surprise, double noiseVariance) {
        int size = mean.length;
        double[] gain = new double[size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < count; j++) {
                gain[i] += covariance[i * size + j] * weights[j];
            }
        }
        double precision = 1 / (noiseVariance + Vectors.dot(gain, weights, count));
        double[] newMean = new double[size];
        double[] newCovariance = new double[size * size];
        for (int i = 0; i < size; i++) {
            double share = gain[i] * precision;
            newMean[i] = mean[i] + share * surprise;
            for (int j = 0; j < size; j++) {
                newCovariance[i * size + j] = covariance[i * size + j] - share * gain[j];
            }
        }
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
        double[] moved = new double[size * size];
        // A step no longer than its own uncertainty has no direction, and the spread is then the same all round.
        double doubt = Double.MIN_NORMAL;
        double squaredStep = 0;
        for (int i = axes; i < size; i++) {
            doubt += covariance[i * size + i];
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
                double steps = persistence * persistence * covariance[di * size + dj] + noise;
                double placeStep = persistence * covariance[i * size + dj];
                double stepPlace = persistence * covariance[di * size + j];
                moved[di * size + dj] = steps;
                moved[i * size + dj] = placeStep + steps;
                moved[di * size + j] = stepPlace + steps;
                moved[i * size + j] = covariance[i * size + j] + placeStep + stepPlace + steps;
            }
        }
        return new Gaussian(newMean, moved);
    }
}
