package org.omnibat.device.ros;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** The {@code map→odom} transform: the turn, then the shift, that takes an odometry pose to its place in the map. */
record Correction(Vector3 shift, double turn) {
    static final Correction NONE = new Correction(Vector3.ZERO, 0);

    /** On a ground robot the map says nothing of height, so {@code level} leaves that to the odometry. */
    static Correction between(Pose odometry, Pose mapped, boolean level) {
        double turn = mapped.yaw() - odometry.yaw();
        Vector3 shift = mapped.position().minus(odometry.position().turned(turn));
        return new Correction(level ? new Vector3(shift.x(), shift.y(), 0) : shift, turn);
    }
}
