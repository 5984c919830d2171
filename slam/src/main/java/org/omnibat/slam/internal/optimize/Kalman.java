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
