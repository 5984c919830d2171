package org.omnibat.slam.internal.extension;

import java.util.Map;
import org.omnibat.slam.Location;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Transform;

/** What is kept of a location: the pose, and the standard deviations of its position and heading. */
record SavedPlace(Pose pose, double sigma, double yawSigma) {
    static SavedPlace of(Location location) {
        return new SavedPlace(location.pose(), location.sigma(), location.yawSigma());
    }

    Waypoint waypoint(String id) {
        return new Waypoint(id, pose.position(), Transform.wrapped(pose.yaw()), sigma, Map.of());
    }
}
