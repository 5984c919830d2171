package org.omnibat.device.ros;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.service.Frames;
import org.omnibat.slam.Location;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/**
 * The robot's pose in the map at a ping.
 *
 * @param covariance of x, y and yaw: nine numbers, row by row
 * @param heightVariance that of z
 * @param stampNanos the moment of the sweep on the robot's ROS clock, when that clock is known
 */
record Estimate(
        Pose pose,
        List<Double> covariance,
        double heightVariance,
        @Nullable Long stampNanos) {
    /** The mapper gives no uncertainty of the heading, so that gets a cautious nominal figure. */
    private static final double HEADING_SIGMA_RADIANS = Math.toRadians(5);

    /** That of a heading that could equally be anything. */
    private static final double UNKNOWN_HEADING_SIGMA_RADIANS = Math.PI / Math.sqrt(3);

    /** The first waypoint is exact by definition, but a filter that fuses poses cannot take a variance of zero. */
    private static final double LEAST_SIGMA_METRES = 0.001;

    /** Stands for an unbounded uncertainty, which JSON cannot carry. */
    private static final double LOST_SIGMA_METRES = 1000;

    static Estimate at(Waypoint waypoint, @Nullable OdometryDrift drift, @Nullable Long stampNanos) {
        double sigma = waypoint.sigma();
        double place = Math.pow(Double.isFinite(sigma) ? Math.max(sigma, LEAST_SIGMA_METRES) : LOST_SIGMA_METRES, 2);
        double heading = Math.pow(waypoint.yaw() == null ? UNKNOWN_HEADING_SIGMA_RADIANS : HEADING_SIGMA_RADIANS, 2);
        return new Estimate(
                Frames.robotAt(waypoint, drift),
                List.of(place, 0.0, 0.0, 0.0, place, 0.0, 0.0, 0.0, heading),
                place,
                stampNanos);
    }

    /** An error of the heading swings the robot about the device, which the robot's covariance must show. */
    static Estimate at(Location location, @Nullable Long stampNanos) {
        Vector3 arm = location.mountOffset().turned(location.pose().yaw());
        double[] swing = {arm.y(), -arm.x(), 0};
        List<Double> own = location.covariance();
        List<Double> covariance = new ArrayList<>();
        for (int row = 0; row < 3; row++) {
            for (int column = 0; column < 3; column++) {
                covariance.add(own.get(3 * row + column)
                        + swing[row] * own.get(6 + column)
                        + swing[column] * own.get(3 * row + 2)
                        + swing[row] * swing[column] * own.get(8));
            }
        }
        return new Estimate(location.robotPose(), covariance, LEAST_SIGMA_METRES * LEAST_SIGMA_METRES, stampNanos);
    }
}
