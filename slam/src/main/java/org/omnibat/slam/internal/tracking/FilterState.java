package org.omnibat.slam.internal.tracking;

import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/**
 * A pose and its covariance, over x, y, z and the heading. In 2D, z has no variance.
 */
public record FilterState(int dimension, Pose pose, double[][] covariance) {
    private static final int YAW = 3;
    private static final int SIZE = 4;

    /** A fit places a pose to about this, against the walls around it. */
    private static final double FITTED_METRES = 0.004;

    private static final double FITTED_RADIANS = 0.012;

    public static FilterState around(int dimension, Pose pose, double sigmaMetres, double sigmaRadians) {
        double[][] covariance = new double[SIZE][SIZE];
        for (int axis = 0; axis < dimension; axis++) {
            covariance[axis][axis] = sigmaMetres * sigmaMetres;
        }
        covariance[YAW][YAW] = sigmaRadians * sigmaRadians;
        return new FilterState(dimension, pose, covariance);
    }

    /** At a pose that a fit gave, which is no surer than {@code sigmaMetres}. */
    public static FilterState near(int dimension, Pose pose, double sigmaMetres) {
        return around(dimension, pose, Math.max(FITTED_METRES, sigmaMetres), FITTED_RADIANS);
    }

    /** The filter does not estimate the odometry's biases, so what is unknown of them counts as process noise. */
    public FilterState after(Motion motion, OdometryModel model) {
        Motion.Outcome outcome = motion.after(pose, model.biases());
        double[] lever = {outcome.byHeading().x(), outcome.byHeading().y(), 0, 0};
        double[][] next =
                around(dimension, pose, Math.sqrt(motion.variance()), Math.sqrt(motion.turnVariance())).covariance;
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                next[i][j] += covariance[i][j]
                        + lever[i] * covariance[YAW][j]
                        + covariance[i][YAW] * lever[j]
                        + lever[i] * lever[j] * covariance[YAW][YAW];
                for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
                    next[i][j] += slope(outcome, i, bias)
                            * slope(outcome, j, bias)
                            * model.sigmas()[bias]
                            * model.sigmas()[bias];
                }
            }
        }
        return new FilterState(dimension, outcome.pose(), next);
    }

    private static double slope(Motion.Outcome outcome, int coordinate, int bias) {
        return coordinate == YAW ? outcome.turnByBias()[bias] : outcome.byBias()[bias].get(coordinate);
    }

    /** After a measurement whose derivatives by the position are in {@code row}. */
    FilterState corrected(JacobianRow row, double innovation, double noise) {
        double[][] next = Kalman.copy(covariance);
        double[] by = Kalman.update(next, row, innovation, noise);
        return new FilterState(
                dimension, new Pose(pose.x() + by[0], pose.y() + by[1], pose.z() + by[2], pose.yaw() + by[YAW]), next);
    }

    double yawSigma() {
        return Math.sqrt(covariance[YAW][YAW]);
    }

    /** The standard deviation of the position, taken over all directions together. */
    public double sigma() {
        return Math.sqrt(Math.max(0, covariance[0][0] + covariance[1][1] + covariance[2][2]));
    }
}
