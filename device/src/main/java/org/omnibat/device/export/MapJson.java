package org.omnibat.device.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.omnibat.slam.Advice;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** A map as JSON; docs/maps.md describes the fields. Rooms' names are given by room id. */
public final class MapJson {
    private static final int FORMAT = 1;

    private MapJson() {}

    public static String of(RoomMap map, double solveMillis) {
        return of(map, solveMillis, Map.of());
    }

    public static String of(RoomMap map, double solveMillis, Map<String, String> roomNames) {
        return Json.object(json -> fields(json, map, solveMillis, roomNames));
    }

    /** Streams the same text, for a map of any length. The stream is left open. */
    public static void write(OutputStream out, RoomMap map, double solveMillis, Map<String, String> roomNames)
            throws IOException {
        Json.write(out, json -> fields(json, map, solveMillis, roomNames));
    }

    /** Puts the map's fields, for a caller that has more to add. */
    public static Json fields(Json json, RoomMap map, double solveMillis) {
        return fields(json, map, solveMillis, Map.of());
    }

    public static Json fields(Json json, RoomMap map, double solveMillis, Map<String, String> roomNames) {
        int dimension = map.dimension();
        json.put("format", FORMAT)
                .put("status", word(map.status()))
                .put("dimension", dimension)
                .put("frame", word(map.frame()))
                .putObjects("walls", map.walls(), (item, wall) -> wall(item, wall, dimension));
        plan(json, map.plan(), dimension, roomNames);
        json.putObjects("waypoints", map.waypoints(), (item, waypoint) -> waypoint(item, waypoint, dimension))
                .putObjects(
                        "rejected",
                        map.rejected(),
                        (item, ping) -> item.put("id", ping.id()).put("reason", ping.reason()))
                .putObjects(
                        "ambiguities",
                        map.ambiguities(),
                        (item, doubt) -> item.put("kind", doubt.kind()).put("remedy", doubt.remedy()))
                .putObjects(
                        "warnings",
                        map.warnings(),
                        (item, warning) -> item.put("kind", warning.kind()).put("text", warning.text()))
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
                .putRows("corners", rows(wall.corners(), dimension))
                .putOrNull("length_sigma", wall.lengthSigma())
                .put("room", wall.room());
    }

    private static void plan(Json json, FloorPlan plan, int dimension, Map<String, String> roomNames) {
        json.putObjects("rooms", plan.rooms(), (item, room) -> room(item, room, dimension, roomNames));
        json.putObjects(
                "doorways",
                plan.doorways(),
                (item, doorway) -> item.put("id", doorway.id())
                        .putRows("ends", rows(List.of(doorway.from(), doorway.to()), dimension)));
        json.putObjects(
                "obstacles",
                plan.obstacles(),
                (item, obstacle) ->
                        item.put("id", obstacle.id()).putRows("points", rows(obstacle.points(), dimension)));
        json.putObjects("tentative_walls", plan.tentativeWalls(), (item, wall) -> wall(item, wall, dimension));
        json.putObjects(
                "clearings",
                plan.clearings(),
                (item, clearing) -> item.putNumbers("centre", coordinates(clearing.centre(), dimension))
                        .put("radius", clearing.radius()));
    }

    private static void room(Json json, Room room, int dimension, Map<String, String> roomNames) {
        json.put("id", room.id());
        if (roomNames.containsKey(room.id())) {
            json.put("name", roomNames.get(room.id()));
        }
        json.putRows("outline", rows(room.outline(), dimension)).put("closed", room.closed());
        measurement(json, "length", room.length());
        measurement(json, "width", room.width());
        measurement(json, "area", room.area());
        json.putOrNull("headroom", room.headroom());
    }

    private static void measurement(Json json, String name, Measurement measured) {
        json.put(name, measured.value()).put(name + "_sigma", measured.sigma());
    }

    private static List<double[]> rows(List<Vector3> points, int dimension) {
        return points.stream().map(point -> coordinates(point, dimension)).toList();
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
                    fields -> fields.put("scale", drift.scale())
                            .put("radians_per_metre", drift.radiansPerMetre())
                            .putNumbers("mount_offset", coordinates(drift.mountOffset(), 2)));
        }
    }
}
