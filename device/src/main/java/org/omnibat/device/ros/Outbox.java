package org.omnibat.device.ros;

import org.jspecify.annotations.Nullable;
import org.omnibat.device.service.Frames;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.PingResult;
import org.omnibat.slam.Location;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/** The newest of what is worth telling ROS. Nothing queues here, so a slow bridge costs neither time nor memory. */
final class Outbox {
    private @Nullable RoomMap map;
    private boolean mapIsNews;
    private @Nullable PingResult unsentPing;

    /** The last ping that has both an odometry pose and a place in the map. */
    private @Nullable PingResult anchor;

    private @Nullable Correction correction;

    private Mode mode = Mode.MAPPING;
    private @Nullable Boolean lost;

    /** What was known of one frame says nothing of the next, and a robot that is lost must not be steered by it. */
    synchronized void put(Mode newMode, boolean newLost) {
        if (newMode != mode || newLost) {
            anchor = null;
            unsentPing = null;
            correction = newMode == Mode.MAPPING ? Correction.NONE : null;
        }
        mode = newMode;
        lost = newLost;
    }

    synchronized void put(PingResult ping) {
        unsentPing = ping;
        Waypoint waypoint = ping.waypoint();
        Location location = ping.location();
        Pose odometry = ping.odometry();
        if (odometry != null && location != null && location.hasYaw()) {
            correction = Correction.between(odometry, location.robotPose(), true);
        } else if (odometry != null && waypoint != null) {
            anchor = ping;
            correctTo(waypoint);
        }
    }

    synchronized void put(RoomMap newMap) {
        map = newMap;
        mapIsNews = true;
        if (mode == Mode.LOCATING
                || (mode == Mode.EXTENDING && newMap.waypoints().isEmpty())) {
            return;
        }
        if (newMap.waypoints().isEmpty()) {
            // A survey's first waypoint will be put where odometry says, so the frames start as one but for the mount.
            anchor = null;
            correction = Correction.NONE;
        } else if (anchor == null) {
            correction = null;
        } else {
            String id = anchor.id();
            newMap.waypoints().stream()
                    .filter(waypoint -> waypoint.id().equals(id))
                    .forEach(this::correctTo);
        }
    }

    /** A bridge that was restarted has lost the latched map. */
    synchronized void repeatMap() {
        mapIsNews = true;
    }

    synchronized @Nullable RoomMap takeMap() {
        RoomMap news = mapIsNews ? map : null;
        mapIsNews = false;
        return news;
    }

    synchronized @Nullable PingResult takePing() {
        PingResult news = unsentPing;
        unsentPing = null;
        return news;
    }

    /** Null until the service has said. */
    synchronized @Nullable Boolean isLost() {
        return lost;
    }

    /** Null while nothing ties the odometry's frame to the map. */
    synchronized @Nullable Correction correction() {
        return correction;
    }

    /** What the map knows of the odometry, the device's place on the robot among it. */
    synchronized @Nullable OdometryDrift drift() {
        return map == null ? null : map.drift();
    }

    private void correctTo(Waypoint waypoint) {
        Pose odometry = anchor == null ? null : anchor.odometry();
        if (odometry != null && waypoint.yaw() != null) {
            boolean level = map == null || map.dimension() == 2;
            correction = Correction.between(odometry, Frames.robotAt(waypoint, drift()), level);
        }
    }
}
