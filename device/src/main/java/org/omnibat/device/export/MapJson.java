package org.omnibat.device.export;

import java.util.Arrays;
import java.util.Locale;
import org.omnibat.slam.Advice;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** A map as JSON; docs/formats.md describes the fields. */
public final class MapJson {
    private static final int FORMAT = 1;

    private MapJson() {}

    public static String of(RoomMap map, double solveMillis) {
        return Json.object(json -> fields(json, map, solveMillis));
    }

    /** Puts the map's fields, for a caller that has more to add. */
    public static Json fields(Json json, RoomMap map, double solveMillis) {
        int dimension = map.dimension();
        json.put("format", FORMAT)
                .put("status", word(map.status()))
                .put("dimension", dimension)
                .put("frame", word(map.frame()))
                .putObjects("walls", map.walls(), (item, wall) -> wall(item, wall, dimension))
                .putObjects("waypoints", map.waypoints(), (item, waypoint) -> waypoint(item, waypoint, dimension))
                .putObjects(
                        "rejected",
                        map.rejected(),
                        (item, ping) -> item.put("id", ping.id()).put("reason", ping.reason()))
                .putObjects(
                        "ambiguities",
                        map.ambiguities(),
                        (item, doubt) -> item.put("kind", doubt.kind()).put("remedy", doubt.remedy()))
                .putObjects("advice", map.advice(), (item, advice) -> advice(item, advice, dimension))
                .putOrNull("height", map.height());
        drift(json, map);
        return json.putObject("timing", timing -> timing.put("solve_ms", solveMillis));
    }

    /** The fields of one waypoint. */
    public static void waypoint(Json json, Waypoint waypoint, int dimension) {
        json.put("id", waypoint.id())
                .putNumbers("position", coordinates(waypoint.position(), dimension))
                .putOrNull("yaw", waypoint.yaw())
                .put("sigma", waypoint.sigma())
                .putObject("ranges", ranges -> waypoint.ranges().forEach(ranges::putOrNull));
    }

    /** How users see a status or a frame. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** A vector as JSON holds it, with no z in 2D. */
    public static double[] coordinates(Vector3 vector, int dimension) {
        return Arrays.copyOf(new double[] {vector.x(), vector.y(), vector.z()}, dimension);
    }

    private static void wall(Json json, Wall wall, int dimension) {
        json.put("id", wall.id())
                .putNumbers("normal", coordinates(wall.normal(), dimension))
                .put("offset", wall.offset())
                .put("offset_sigma", wall.offsetSigma())
                .put("angle_sigma", wall.angleSigma())
                .putRows(
                        "corners",
                        wall.corners().stream()
                                .map(corner -> coordinates(corner, dimension))
                                .toList());
    }

    private static void advice(Json json, Advice advice, int dimension) {
        json.put("text", advice.text());
        Vector3 place = advice.goTo();
        if (place == null) {
            json.putNull("go_to");
        } else {
            json.putNumbers("go_to", coordinates(place, dimension));
        }
    }

    private static void drift(Json json, RoomMap map) {
        OdometryDrift drift = map.drift();
        if (drift == null) {
            json.putNull("odometry_drift");
        } else {
            json.putObject(
                    "odometry_drift",
                    fields -> fields.put("scale", drift.scale()).put("radians_per_metre", drift.radiansPerMetre()));
        }
    }
}
