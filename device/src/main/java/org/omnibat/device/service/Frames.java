package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/** Changes of frame between poses, each of which is a shift and a turn about the vertical. */
public final class Frames {
    public static final Pose ORIGIN = new Pose(0, 0, 0, 0);

    private Frames() {}

    /** A pose that is given in a frame, seen from where that frame is given. */
    public static Pose compose(Pose frame, Pose inFrame) {
        Vector3 place = frame.position().plus(inFrame.position().turned(frame.yaw()));
        return new Pose(place.x(), place.y(), place.z(), Math.IEEEremainder(frame.yaw() + inFrame.yaw(), 2 * Math.PI));
    }

    public static Pose inverse(Pose pose) {
        Vector3 place = Vector3.ZERO.minus(pose.position()).turned(-pose.yaw());
        return new Pose(place.x(), place.y(), place.z(), -pose.yaw());
    }

    /** The device's pose at a waypoint, facing along x when it has no heading. */
    static Pose deviceAt(Waypoint waypoint) {
        Double yaw = waypoint.yaw();
        Vector3 place = waypoint.position();
        return new Pose(place.x(), place.y(), place.z(), yaw == null ? 0 : yaw);
    }

    /** The pose of the point that the odometry tracks. Without a heading it cannot be told from the device's. */
    public static Pose robotAt(Waypoint waypoint, @Nullable OdometryDrift drift) {
        Vector3 mount = drift == null || waypoint.yaw() == null ? Vector3.ZERO : drift.mountOffset();
        return compose(deviceAt(waypoint), new Pose(-mount.x(), -mount.y(), 0, 0));
    }
}
