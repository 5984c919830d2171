package org.omnibat.tools.sim.motion;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Headings, in radians counter-clockwise from the x axis. */
final class Angles {
    private Angles() {}

    static double wrap(double radians) {
        return Math.IEEEremainder(radians, 2 * Math.PI);
    }

    static double headingOf(Vector3 direction) {
        return Math.atan2(direction.y(), direction.x());
    }

    static Pose pose(Vector3 position, double heading) {
        return new Pose(position.x(), position.y(), position.z(), wrap(heading));
    }
}
