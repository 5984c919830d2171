package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * The latest pose and the scene with their joint covariance: the state of an extended Kalman filter.
 *
 * @param covariance in the order of a {@link Gradient}; never changed once it is here
 */
record Belief(Pose pose, Scene scene, double[][] covariance) {
    /** A wall that was handed over rather than fitted is taken to be good to this, in metres and in radians. */
    private static final double GUESS_SIGMA = 0.004;

    /** At the origin, knowing of the odometry only what is usual. */
    static Belief of(Scene scene) {
        int size = scene.poseSize() + scene.size();
        double[][] covariance = new double[size][size];
        for (int unknown = 0; unknown < scene.size(); unknown++) {
            double sigma = unknown < Motion.BIASES ? Motion.biasSigma(unknown) : GUESS_SIGMA;
            covariance[scene.poseSize() + unknown][scene.poseSize() + unknown] = sigma * sigma;
        }
        return new Belief(new Pose(0, 0, 0, 0), scene, covariance);
    }

    Belief widened(double factor) {
        double[][] spread = copy();
        Arrays.stream(spread).forEach(row -> Arrays.setAll(row, i -> factor * row[i]));
        return new Belief(pose, scene, spread);
    }

    /** After a motion whose random errors are {@code roughness} times those of good odometry. */
    Belief driven(Motion motion, double roughness) {
        Gradient[] rows = Motion.rowsFor(scene);
        Pose next = motion.apply(pose, scene, rows);
        double[][] spread = copy();
        double[][] products = new double[rows.length][];
        Arrays.setAll(products, row -> rows[row].through(covariance));
        for (int row = 0; row < rows.length; row++) {
            for (int other = 0; other < spread.length; other++) {
                double value = other < rows.length ? rows[other].dot(products[row]) : products[row][other];
                spread[row][other] = value;
                spread[other][row] = value;
            }
        }
        for (int row = 0; row < rows.length; row++) {
            spread[row][row] += roughness * roughness * motion.variance(row, scene.dimension());
        }
        return new Belief(next, scene, spread);
    }

    /** Forgets the pose, and takes it to be near another. */
    Belief placed(Pose near, double sigmaMetres, double sigmaRadians) {
        double[][] spread = copy();
        for (int row = 0; row < scene.poseSize(); row++) {
            for (int other = 0; other < spread.length; other++) {
                spread[row][other] = 0;
                spread[other][row] = 0;
            }
            spread[row][row] = row < scene.dimension() ? sigmaMetres * sigmaMetres : sigmaRadians * sigmaRadians;
        }
        return new Belief(near, scene, spread);
    }

    Belief corrected(Echoes ping, List<Match> matches) {
        double[][] spread = copy();
        double[] delta = new double[spread.length];
        Gradient gradient = new Gradient();
        for (Match match : matches) {
            double miss = ping.metres(match.echo())
                    - scene.range(match.route(), pose.position(), gradient)
                    - gradient.dot(delta);
            double[] shared = gradient.through(spread);
            double variance = gradient.dot(shared) + ping.variance(match.echo());
            for (int i = 0; i < spread.length; i++) {
                double gain = shared[i] / variance;
                delta[i] += gain * miss;
                double[] row = spread[i];
                for (int j = 0; j < row.length; j++) {
                    row[j] -= gain * shared[j];
                }
            }
        }
        return new Belief(scene.moved(pose, delta, 0), scene.moved(delta, scene.poseSize()), spread);
    }

    /** The sum of the variances of the position's coordinates. */
    double positionVariance() {
        double sum = 0;
        for (int axis = 0; axis < scene.dimension(); axis++) {
            sum += covariance[axis][axis];
        }
        return sum;
    }

    private double[][] copy() {
        double[][] copy = new double[covariance.length][];
        Arrays.setAll(copy, row -> covariance[row].clone());
        return copy;
    }
}
