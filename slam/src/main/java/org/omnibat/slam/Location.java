package org.omnibat.slam;

import java.util.List;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * Where a ping was made, in a given map.
 *
 * @param pose the device's position, and the robot's heading
 * @param covariance of x, y and yaw: nine numbers, row by row
 * @param mountOffset where the device sits, in metres ahead of (x) and left of (y) the point that the odometry tracks
 */
public record Location(String id, Pose pose, List<Double> covariance, Vector3 mountOffset) {
    /** A heading that is less sure than this is a guess. */
    private static final double VAGUEST_RADIANS = 1;

    public Location {
        covariance = List.copyOf(covariance);
        if (covariance.size() != 9) {
            throw new IllegalArgumentException(
                    "the covariance of x, y and yaw has nine numbers, not " + covariance.size());
        }
    }

    /** The standard deviation of the position in metres, taken over all directions together. */
    public double sigma() {
        return Math.sqrt(covariance.get(0) + covariance.get(4));
    }

    /** The standard deviation of the heading in radians. */
    public double yawSigma() {
        return Math.sqrt(covariance.get(8));
    }

    /** Echoes give no heading: without odometry, the pose's yaw means nothing. */
    public boolean hasYaw() {
        return yawSigma() < VAGUEST_RADIANS;
    }

    /** The pose of the point that the odometry tracks. */
    public Pose robotPose() {
        return Transform.pose(pose.position().minus(mountOffset.turned(pose.yaw())), pose.yaw());
    }
}
