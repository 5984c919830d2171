package org.omnibat.slam.internal.ranges;

import java.util.Arrays;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.Residuals;

/**
 * Everything that a fit has to agree with.
 *
 * @param distances by waypoint and then by wall, NaN where missing
 * @param repeats how many waypoints each row stands for; 1 unless the rows were {@link #condensed}
 * @param sigma a distance's standard deviation in metres, or NaN while it is unknown
 */
public record Evidence(
        int dimension, double[][] distances, double repeats, double sigma, boolean robust, Knowledge knowledge) {
    /** Standard deviations of slack in every test against the noise. */
    static final double MARGIN = 3;

    /** The robust loss leaves a distance that is this far off a fifth of its weight. */
    private static final double OUTLIER_SIGMAS = 2 * Residuals.CAUCHY_SCALE;

    int rows() {
        return distances.length;
    }

    int walls() {
        return distances[0].length;
    }

    int waypoints() {
        return (int) Math.round(rows() * repeats);
    }

    boolean heard(int row, int wall) {
        return !Double.isNaN(distances[row][wall]);
    }

    int heardCount(int row) {
        int count = 0;
        for (double distance : distances[row]) {
            count += Double.isNaN(distance) ? 0 : 1;
        }
        return count;
    }

    boolean isComplete() {
        for (int row = 0; row < rows(); row++) {
            if (heardCount(row) < walls()) {
                return false;
            }
        }
        return true;
    }

    /** One over the variance of a row's distances. */
    double weight() {
        return repeats / (sigma * sigma);
    }

    /** The largest singular value, in sigmas, that noise alone gives a matrix of this size. */
    public static double noiseEdge(int waypoints, int walls) {
        return Math.sqrt(waypoints) + Math.sqrt(walls) + MARGIN;
    }

    /** The most that one more dimension takes off the cost by fitting nothing but noise. */
    double noiseGain() {
        return Math.pow(noiseEdge(waypoints(), walls()), 2);
    }

    /** How much more than the best a room may cost and still fit: the best may have bent itself to the noise. */
    double allowance() {
        return noiseGain() - waypoints();
    }

    Evidence withSigma(double newSigma) {
        return new Evidence(dimension, distances, repeats, newSigma, robust, knowledge);
    }

    Evidence with(Knowledge other) {
        return new Evidence(dimension, distances, repeats, sigma, robust, other);
    }

    /**
     * A complete matrix bears on the walls only through the mean and scatter of its rows, so one row more than there are
     * walls can stand for any number. Other evidence is returned as it is.
     */
    Evidence condensed() {
        if (robust || knowledge.linksWaypoints() || rows() <= walls() + 1 || !isComplete()) {
            return this;
        }
        double[][] few = new Factorisation(distances).standIns();
        return new Evidence(dimension, few, (double) rows() / few.length, sigma, false, knowledge);
    }

    /** A geometry that was fitted to condensed rows, with the path of these rows instead. */
    Geometry withEveryRow(Geometry fitted) {
        if (fitted.path().length == rows()) {
            return fitted;
        }
        Vector3[] path = Placement.path(distances, fitted.normals(), fitted.offsets(), dimension);
        return fitted.with(fitted.normals(), fitted.offsets(), path);
    }

    double[] meanDistances() {
        double[] means = new double[walls()];
        Vector3[] nowhere = Vectors.zeros(rows());
        Arrays.setAll(means, wall -> Slope.of(this, wall, nowhere).distance());
        return means;
    }

    /** Whether a robust fit has all but let go of a distance. */
    boolean isOutlier(Geometry geometry, int row, int wall) {
        return robust && Math.abs(geometry.distance(row, wall) - distances[row][wall]) > OUTLIER_SIGMAS * sigma;
    }

    /** The sum of the squared residuals of the distances, in square metres. */
    double squares(Geometry geometry) {
        double sum = 0;
        for (int row = 0; row < rows(); row++) {
            for (int wall = 0; wall < walls(); wall++) {
                double residual = geometry.distance(row, wall) - distances[row][wall];
                sum += heard(row, wall) ? residual * residual : 0;
            }
        }
        return sum * repeats;
    }
}
