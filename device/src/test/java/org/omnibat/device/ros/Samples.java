package org.omnibat.device.ros;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.omnibat.device.service.PingResult;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Frame;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** Maps, pings and odometry for the tests of the ROS client. */
final class Samples {
    /** A room whose corner (0, 2) is cut off, so that a grid with its rows or columns reversed is told apart. */
    private static final List<Vector3> CORNERS =
            List.of(new Vector3(0, 0, 0), new Vector3(5, 0, 0), new Vector3(5, 2, 0), new Vector3(2, 2, 0));

    private Samples() {}

    static RoomMap room(Waypoint... path) {
        List<Wall> walls = new ArrayList<>();
        for (int i = 0; i < CORNERS.size(); i++) {
            Vector3 from = CORNERS.get(i);
            Vector3 to = CORNERS.get((i + 1) % CORNERS.size());
            Vector3 normal = to.minus(from).unit().turned(-Math.PI / 2);
            walls.add(new Wall("w" + i, normal, normal.dot(from), 0.002, 0.001, List.of(from, to)));
        }
        return map(Status.UNIQUE, walls, List.of(path), null);
    }

    static RoomMap mountedAt(Vector3 mount, Waypoint... path) {
        return map(Status.INSUFFICIENT, List.of(), List.of(path), new OdometryDrift(1, 0, mount));
    }

    static RoomMap emptyMap() {
        return map(Status.INSUFFICIENT, List.of(), List.of(), null);
    }

    static Waypoint waypoint(String id, double x, double y, Double yaw) {
        return new Waypoint(id, new Vector3(x, y, 0), yaw, 0.02, Map.of());
    }

    static PingResult ping(Pose odometry, Waypoint waypoint) {
        PingEchoes echoes = new PingEchoes(List.of(), EchoProfile.EMPTY, null);
        return new PingResult(waypoint.id(), 0, System.nanoTime(), echoes, odometry, waypoint);
    }

    /** A whole {@code nav_msgs/Odometry}, as the bridge words it. */
    static String odometry(String topic, Pose pose, long seconds) {
        String zero = "{\"x\": 0.0, \"y\": 0.0, \"z\": 0.0}";
        String covariance = Collections.nCopies(36, 0.0).toString();
        return String.format(
                Locale.ROOT,
                """
                {"op": "publish", "topic": "%s", "msg": {
                 "header": {"stamp": {"sec": %d, "nanosec": 5}, "frame_id": "odom"}, "child_frame_id": "base_link",
                 "pose": {"pose": {"position": {"x": %s, "y": %s, "z": %s},
                                   "orientation": {"x": 0.0, "y": 0.0, "z": %s, "w": %s}}, "covariance": %s},
                 "twist": {"twist": {"linear": %s, "angular": %s}, "covariance": %s}}}""",
                topic,
                seconds,
                pose.x(),
                pose.y(),
                pose.z(),
                Math.sin(pose.yaw() / 2),
                Math.cos(pose.yaw() / 2),
                covariance,
                zero,
                zero,
                covariance);
    }

    private static RoomMap map(Status status, List<Wall> walls, List<Waypoint> path, OdometryDrift drift) {
        return new RoomMap(status, 2, Frame.ODOMETRY, walls, path, List.of(), List.of(), List.of(), null, drift);
    }
}
