package org.omnibat.device.mapfile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/** Reads back every field that {@code MapJson} writes. Those that release 0.1.0 did not have may be absent. */
final class OwnMap {
    /** A normal that was rounded to two decimals is this near to length 1. */
    private static final double UNIT_TOLERANCE = 0.01;

    private final Item top;
    private final int dimension;

    private OwnMap(Item top) {
        this.top = top;
        this.dimension = (int) top.number("dimension");
        if (dimension != 2 && dimension != 3) {
            throw top.error("\"dimension\" must be 2 or 3");
        }
    }

    static SavedMap read(MapDocument document) {
        return new OwnMap(document.top()).withPath(document.waypoints());
    }

    /** The map's dimension may come later in the file, so either is taken. */
    static Waypoint waypoint(Item item) {
        Item ranges = item.object("ranges");
        return new Waypoint(
                item.text("id"),
                item.point("position", 0),
                item.optionalNumber("yaw"),
                item.sigma("sigma"),
                ranges == null ? Map.of() : ranges.numbers());
    }

    private SavedMap withPath(List<Waypoint> waypoints) {
        Status status = top.choice("status", Status.class);
        List<Wall> walls = all("walls", "wall", this::wall);
        List<Room> rooms = all("rooms", "room", this::room);
        if (rooms.isEmpty() && status == Status.UNIQUE && dimension == 2) {
            WallRing ring = WallRing.among(walls);
            rooms = ring.rooms();
            walls = ring.walls();
        }
        FloorPlan plan = new FloorPlan(
                rooms,
                all("doorways", "doorway", this::doorway),
                all("obstacles", "obstacle", item -> new Obstacle(item.text("id"), item.points("points", dimension))),
                all("tentative_walls", "tentative wall", this::wall),
                all(
                        "clearings",
                        "clearing",
                        item -> new Clearing(item.point("centre", dimension), item.number("radius"))));
        RoomMap map = new RoomMap(
                status,
                dimension,
                top.choice("frame", Frame.class),
                walls,
                waypoints,
                all("rejected", "rejected ping", item -> new Rejection(item.text("id"), item.text("reason"))),
                all("ambiguities", "ambiguity", item -> new Ambiguity(item.text("kind"), item.text("remedy"))),
                all(
                        "advice",
                        "advice",
                        item -> new Advice(
                                item.text("text"), item.has("go_to") ? item.point("go_to", dimension) : null)),
                top.optionalNumber("height"),
                drift(top.object("odometry_drift")),
                plan,
                all("warnings", "warning", item -> new Warning(item.text("kind"), item.text("text"))));
        return new SavedMap(map, roomNames());
    }

    private <T> List<T> all(String key, String noun, Function<Item, T> reader) {
        return top.items(key, noun).stream().map(reader).toList();
    }

    private Wall wall(Item item) {
        Vector3 normal = item.point("normal", dimension);
        if (Math.abs(normal.length() - 1) > UNIT_TOLERANCE) {
            throw item.error("\"normal\" must have length 1");
        }
        return new Wall(
                item.text("id"),
                normal,
                item.number("offset"),
                item.sigma("offset_sigma"),
                item.sigma("angle_sigma"),
                item.has("corners") ? item.points("corners", dimension) : List.of(),
                item.optionalNumber("length_sigma"),
                item.has("room") ? item.text("room") : null);
    }

    private Room room(Item item) {
        List<Vector3> outline = item.points("outline", dimension);
        if (outline.size() < 3) {
            throw item.error("\"outline\" needs three corners or more");
        }
        return new Room(
                item.text("id"),
                outline,
                item.flag("closed"),
                measurement(item, "length"),
                measurement(item, "width"),
                measurement(item, "area"),
                item.optionalNumber("headroom"));
    }

    private static Measurement measurement(Item item, String key) {
        return new Measurement(item.number(key, Double.NaN), item.sigma(key + "_sigma"));
    }

    private Doorway doorway(Item item) {
        List<Vector3> ends = item.points("ends", dimension);
        if (ends.size() != 2) {
            throw item.error("\"ends\" must be its two sides");
        }
        return new Doorway(item.text("id"), ends.get(0), ends.get(1));
    }

    private static @Nullable OdometryDrift drift(@Nullable Item item) {
        return item == null
                ? null
                : new OdometryDrift(
                        item.number("scale", 1),
                        item.number("radians_per_metre", 0),
                        item.has("mount_offset") ? item.point("mount_offset", 2) : Vector3.ZERO);
    }

    private Map<String, String> roomNames() {
        Map<String, String> names = new HashMap<>();
        top.items("rooms", "room").stream()
                .filter(room -> room.has("name"))
                .forEach(room -> names.put(room.text("id"), room.text("name")));
        return names;
    }
}
