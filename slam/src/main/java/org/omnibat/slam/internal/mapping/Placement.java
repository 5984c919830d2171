package org.omnibat.slam.internal.mapping;

import org.omnibat.slam.Pose;

/**
 * Where a ping was made, in the mapper's own frame.
 *
 * @param sigma standard deviation of the position in metres
 */
record Placement(Pose pose, double sigma) {
    static Placement of(Belief belief) {
        return new Placement(belief.pose(), Math.sqrt(Math.max(0, belief.positionVariance())));
    }
}
