package org.omnibat.slam.internal.ranges.model;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * The odometry's report of the move between two waypoints.
 *
 * @param sigma metres of error in each coordinate of the move
 * @param headingSigma radians by which the heading's error may grow on the way
 */
public record Leg(int from, int to, Vector3 move, double sigma, double headingSigma) {
    /** Even a robot that stands has about this much play in its wheels. */
    private static final double LEAST_SIGMA_METRES = 0.003;

    /** The same for its heading: that play, across half a metre. */
    private static final double LEAST_HEADING_SIGMA_RADIANS = 0.005;

    /** Of a move or a turn. It is generous for cheap wheels, so that the distances decide wherever they can. */
    private static final double SLIP_SHARE = 0.04;

    /** The heading's random walk, as generous: some 2° in the first metre. */
    private static final double RADIANS_PER_ROOT_METRE = 0.04;

    static Leg between(int from, Pose start, int to, Pose end) {
        Vector3 move = end.position().minus(start.position());
        double turn = Math.abs(Transform.wrapped(end.yaw() - start.yaw()));
        return new Leg(
                from,
                to,
                move,
                LEAST_SIGMA_METRES + SLIP_SHARE * move.length(),
                LEAST_HEADING_SIGMA_RADIANS + RADIANS_PER_ROOT_METRE * Math.sqrt(move.length()) + SLIP_SHARE * turn);
    }
}
