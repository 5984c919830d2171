package org.omnibat.device.ros;

import org.jspecify.annotations.Nullable;
import org.omnibat.device.service.Frames;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Waypoint;

/**
 * The robot's pose in the map at a ping, with standard deviations.
 *
 * @param stampNanos the moment of the sweep on the robot's ROS clock, when that clock is known
 */
record Estimate(
        Pose pose,
        double sigmaMetres,
        double sigmaRadians,
        @Nullable Long stampNanos) {
    /** Echoes carry no heading. It is odometry's, turned to fit the path, so it gets a cautious nominal figure. */
    private static final double HEADING_SIGMA_RADIANS = Math.toRadians(5);

    /** That of a heading that could equally be anything. */
    private static final double UNKNOWN_HEADING_SIGMA_RADIANS = Math.PI / Math.sqrt(3);

    /** The first waypoint is exact by definition, but a filter that fuses poses cannot take a variance of zero. */
    private static final double LEAST_SIGMA_METRES = 0.001;

    /** Stands for an unbounded uncertainty, which JSON cannot carry. */
    private static final double LOST_SIGMA_METRES = 1000;

    static Estimate at(Waypoint waypoint, @Nullable OdometryDrift drift, @Nullable Long stampNanos) {
        Double yaw = waypoint.yaw();
        return new Estimate(
                Frames.robotAt(waypoint, drift),
                Double.isFinite(waypoint.sigma()) ? Math.max(waypoint.sigma(), LEAST_SIGMA_METRES) : LOST_SIGMA_METRES,
                yaw == null ? UNKNOWN_HEADING_SIGMA_RADIANS : HEADING_SIGMA_RADIANS,
                stampNanos);
    }
}
