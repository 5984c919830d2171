package org.omnibat.tools.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.tools.sim.room.Face;
import org.omnibat.tools.sim.room.Room;

/**
 * What a survey's map should be, in the frame of the first true pose.
 *
 * @param height of a level ceiling in metres
 * @param waypoints positions by ping id, in the order of travel
 * @param spoiled ids of the pings that should be rejected
 * @param home the floor plan, or null for a sealed room
 */
public record Truth(
        int dimension,
        @Nullable Double height,
        List<TrueWall> walls,
        Map<String, Vector3> waypoints,
        List<String> spoiled,
        @Nullable HomeTruth home) {
    /** A wall heard from less than this share of the places visited is too much to ask for. */
    static final double LEAST_SHARE_HEARD = 0.125;

    /**
     * A flat reflector.
     *
     * @param heard at how many pings the foot of the perpendicular lay on it, unhidden
     * @param required whether a map must have it; the others, such as a cupboard's faces, it may have
     */
    public record TrueWall(Vector3 normal, double offset, List<Vector3> corners, int heard, boolean required) {
        public Wall asWall() {
            return new Wall("", normal, offset, 0, 0, corners);
        }
    }

    /** The truth of a sealed room. */
    public Truth(
            int dimension,
            @Nullable Double height,
            List<TrueWall> walls,
            Map<String, Vector3> waypoints,
            List<String> spoiled) {
        this(dimension, height, walls, waypoints, spoiled, null);
    }

    static Truth of(Room room, List<Pose> path, Set<Integer> spoiled) {
        return new Truth(
                room.dimension(),
                room.height(),
                wallsOf(room, path),
                waypointsOf(path.get(0), path, room.dimension()),
                spoiled.stream().sorted().map(Truth::idOf).toList());
    }

    /** The truth of the first pings alone, in which a room counts as toured only if they toured it. */
    public Truth upTo(int pings) {
        Map<String, Vector3> first = new LinkedHashMap<>();
        waypoints.entrySet().stream().limit(pings).forEach(entry -> first.put(entry.getKey(), entry.getValue()));
        return new Truth(dimension, height, walls, first, spoiled, home == null ? null : home.upTo(pings));
    }

    /** The building as someone with a tape measure would give it: its walls, doorways and height, and no furniture. */
    public RoomMap asPlan() {
        List<Wall> measured = walls.stream()
                .filter(wall -> home != null || wall.required)
                .map(TrueWall::asWall)
                .toList();
        List<Doorway> doorways = home == null
                ? List.of()
                : home.doorways().stream()
                        .map(door -> new Doorway("", door.from(), door.to()))
                        .toList();
        FloorPlan plan = new FloorPlan(List.of(), doorways, List.of(), List.of(), List.of());
        return new RoomMap(
                Status.UNIQUE,
                dimension,
                Frame.ODOMETRY,
                measured,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                height,
                null,
                plan,
                List.of());
    }

    static String idOf(int ping) {
        return String.format(Locale.ROOT, "ping-%03d", ping);
    }

    static Map<String, Vector3> waypointsOf(Pose origin, List<Pose> path, int dimension) {
        Map<String, Vector3> waypoints = new LinkedHashMap<>();
        for (int ping = 0; ping < path.size(); ping++) {
            waypoints.put(idOf(ping), seenFrom(origin, path.get(ping).position(), dimension));
        }
        return waypoints;
    }

    private static List<TrueWall> wallsOf(Room room, List<Pose> path) {
        return room.faces().stream()
                .filter(face -> room.dimension() == 3 || face.upright())
                .map(face -> wallOf(room, face, path))
                .toList();
    }

    /** The share of the distinct places on a path from which a face is heard. */
    static double shareHeard(Room room, Face face, List<Pose> path) {
        return path.stream()
                .map(Pose::position)
                .distinct()
                .mapToInt(place -> room.isAudible(face, place) ? 1 : 0)
                .average()
                .orElse(0);
    }

    static Vector3 seenFrom(Pose origin, Vector3 point, int dimension) {
        Vector3 local = point.minus(origin.position()).turned(-origin.yaw());
        return dimension == 3 ? local : new Vector3(local.x(), local.y(), 0);
    }

    private static TrueWall wallOf(Room room, Face face, List<Pose> path) {
        Pose origin = path.get(0);
        List<Vector3> corners =
                room.dimension() == 3 ? face.corners() : face.corners().subList(0, 2);
        long heard = path.stream()
                .filter(pose -> room.isAudible(face, pose.position()))
                .count();
        return new TrueWall(
                face.plane().normal().turned(-origin.yaw()),
                face.plane().distanceFrom(origin.position()),
                corners.stream()
                        .map(corner -> seenFrom(origin, corner, room.dimension()))
                        .toList(),
                (int) heard,
                face.kind() != Face.Kind.FURNITURE && shareHeard(room, face, path) >= LEAST_SHARE_HEARD);
    }
}
