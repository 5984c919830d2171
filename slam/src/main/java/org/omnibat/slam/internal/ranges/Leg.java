package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/**
 * The odometry's report of the move between two waypoints.
 *
 * @param sigma metres of error in each coordinate of the move
 * @param headingSigma radians by which the heading's error may grow on the way
 */
record Leg(int from, int to, Vector3 move, double sigma, double headingSigma) {
    // Generous for cheap wheels, so that the distances decide wherever they can.
    private static final double LEAST_SIGMA_METRES = 0.003;
    private static final double SLIP_SHARE = 0.04;
    private static final double LEAST_HEADING_SIGMA_RADIANS = 0.005;
    private static final double RADIANS_PER_ROOT_METRE = 0.04;

    /** How far from 1 the odometry's scale may be, as a standard deviation. */
    static final double SCALE_SIGMA = 0.05;

    static Leg between(int from, Pose start, int to, Pose end) {
        Vector3 move = end.position().minus(start.position());
        double turn = Math.abs(Math.IEEEremainder(end.yaw() - start.yaw(), 2 * Math.PI));
        return new Leg(
                from,
                to,
                move,
                LEAST_SIGMA_METRES + SLIP_SHARE * move.length(),
                LEAST_HEADING_SIGMA_RADIANS + RADIANS_PER_ROOT_METRE * Math.sqrt(move.length()) + SLIP_SHARE * turn);
    }
}
