package org.omnibat.slam.internal.optimize;

import java.util.Arrays;

/** The Kalman update for one scalar measurement, on a dense covariance. */
public final class Kalman {
    private Kalman() {}

    /** The variance of a quantity with these derivatives. */
    public static double variance(double[][] covariance, JacobianRow row) {
        double sum = 0;
        for (int a = 0; a < row.count; a++) {
            for (int b = 0; b < row.count; b++) {
                sum += row.values[a] * row.values[b] * covariance[row.indices[a]][row.indices[b]];
            }
        }
        return Math.max(0, sum);
    }

    /**
     * Conditions the covariance on a measurement, in place, and returns the correction of the state.
     *
     * @param innovation the measurement less its prediction
     * @param noise the measurement's own variance
     */
    public static double[] update(double[][] covariance, JacobianRow row, double innovation, double noise) {
        double total = variance(covariance, row) + noise;
        double[] shared = new double[covariance.length];
        for (int k = 0; k < row.count; k++) {
            Elimination.subtract(shared, -row.values[k], covariance[row.indices[k]], shared.length);
        }
        return condition(covariance, shared, total, innovation);
    }

    /** The variance of a weighted sum of the first {@code count} unknowns. */
    public static double variance(double[][] covariance, double[] weights, int count) {
        double sum = 0;
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                sum += weights[a] * covariance[a][b] * weights[b];
            }
        }
        return sum;
    }

    /** The same update for a measurement of such a sum. */
    public static double[] update(double[][] covariance, double[] weights, int count, double innovation, double noise) {
        double total = variance(covariance, weights, count) + noise;
        double[] shared = new double[covariance.length];
        for (int k = 0; k < count; k++) {
            Elimination.subtract(shared, -weights[k], covariance[k], shared.length);
        }
        return condition(covariance, shared, total, innovation);
    }

    /** {@code shared} is each unknown's covariance with the measurement, and {@code total} the innovation's variance. */
    private static double[] condition(double[][] covariance, double[] shared, double total, double innovation) {
        double[] correction = new double[shared.length];
        for (int i = 0; i < shared.length; i++) {
            Elimination.subtract(covariance[i], shared[i] / total, shared, shared.length);
            correction[i] = shared[i] / total * innovation;
        }
        return correction;
    }

    public static double[][] copy(double[][] covariance) {
        double[][] copy = new double[covariance.length][];
        Arrays.setAll(copy, row -> covariance[row].clone());
        return copy;
    }
}
