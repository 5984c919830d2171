package org.omnibat.slam.internal.mapping;

/** How wrong each step of the fitted path may still be: as the odometry where no wall is known, far less among walls. */
final class Slack {
    /** The errors of a step that walls pin at both ends do not add up along the path. */
    private static final double PINNED_VARIANCE = 2 * 0.0012 * 0.0012;

    private final double[] position;
    private final double[] heading;

    Slack(Estimate estimate) {
        position = new double[estimate.size()];
        heading = new double[estimate.size()];
        int dimension = estimate.dimension();
        for (int link = 1; link < estimate.size(); link++) {
            double fitted = estimate.uncertainty().stepVariance(link) / dimension;
            position[link] = Math.max(fitted / 10, fitted - PINNED_VARIANCE);
            Motion motion = estimate.motionTo(link);
            if (motion != null) {
                double roughness = estimate.roughness * estimate.roughness;
                double loosest = roughness * motion.variance(0, dimension);
                position[link] = Math.min(loosest, position[link]);
                heading[link] = roughness * motion.variance(dimension, dimension) * position[link] / loosest;
            }
        }
    }

    /** The variance of one coordinate of the step that leads to a station. */
    double position(int link) {
        return position[link];
    }

    /** The variance of the turn in that step. */
    double heading(int link) {
        return heading[link];
    }
}
