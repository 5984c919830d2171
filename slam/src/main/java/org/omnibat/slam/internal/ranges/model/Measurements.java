package org.omnibat.slam.internal.ranges.model;

import org.omnibat.slam.internal.optimize.Residuals;

/**
 * Everything that a fit has to agree with.
 *
 * @param sigma a distance's standard deviation in metres, or NaN while it is unknown
 * @param robust whether the distances are under a Cauchy loss
 */
public record Measurements(int dimension, DistanceTable table, double sigma, boolean robust, Knowledge knowledge) {
    /** Standard deviations of slack in every test against the noise. */
    public static final double MARGIN_SIGMAS = 3;

    /** The robust loss leaves a distance that is this far off a fifth of its weight. */
    private static final double OUTLIER_SIGMAS = 2 * Residuals.CAUCHY_SCALE;

    public int rows() {
        return table.rows();
    }

    public int walls() {
        return table.walls();
    }

    /** One over the variance of a distance. */
    public double weight() {
        return 1 / (sigma * sigma);
    }

    /** The largest singular value, in sigmas, that noise alone gives a matrix of this size. */
    public static double noiseEdge(int waypoints, int walls) {
        return Math.sqrt(waypoints) + Math.sqrt(walls) + MARGIN_SIGMAS;
    }

    /** The most that one more dimension takes off the cost by fitting nothing but noise. */
    public double noiseGain() {
        return Math.pow(noiseEdge(rows(), walls()), 2);
    }

    /** How much more than the best a room may cost and still fit: the best may have bent itself to the noise. */
    public double allowance() {
        return noiseGain() - rows();
    }

    /** Whether each waypoint follows from the walls and its own row, by linear least squares. */
    public boolean isSeparable() {
        return !robust && !knowledge.linksWaypoints();
    }

    public Measurements withSigma(double newSigma) {
        return new Measurements(dimension, table, newSigma, robust, knowledge);
    }

    public Measurements with(Knowledge other) {
        return new Measurements(dimension, table, sigma, robust, other);
    }

    /** Whether a robust fit has all but let go of a distance. */
    public boolean isOutlier(Geometry geometry, int row, int wall) {
        return robust && Math.abs(geometry.distance(row, wall) - table.get(row, wall)) > OUTLIER_SIGMAS * sigma;
    }
}
