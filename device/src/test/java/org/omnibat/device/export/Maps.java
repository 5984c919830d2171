package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** Exact maps of known rooms. */
final class Maps {
    private Maps() {}

    static Vector3 at(double x, double y) {
        return new Vector3(x, y, 0);
    }

    /** 6 by 5 m, less a bite of 3 by 2 m at the top right. */
    static List<Vector3> lShape() {
        return List.of(at(0, 0), at(6, 0), at(6, 3), at(3, 3), at(3, 5), at(0, 5));
    }

    /** Along both arms of {@link #lShape}, in steps of 15 cm. */
    static List<Vector3> lPath() {
        List<Vector3> path = new ArrayList<>();
        for (int i = 0; i <= 44; i++) {
            path.add(i <= 26 ? at(5 - 0.15 * i, 1.2) : at(1.1, 1.2 + 0.15 * (i - 26)));
        }
        return path;
    }

    static List<Wall> walls(List<Vector3> outline) {
        List<Wall> walls = new ArrayList<>();
        for (int i = 0; i < outline.size(); i++) {
            Vector3 from = outline.get(i);
            Vector3 to = outline.get((i + 1) % outline.size());
            Vector3 normal = to.minus(from).unit().turned(-Math.PI / 2);
            walls.add(new Wall("w" + i, normal, normal.dot(from), 0.002, 0.001, List.of(from, to)));
        }
        return walls;
    }

    /** A 4 by 3 by 2.5 m box. Opposite faces list their corners alike, so half of them run clockwise. */
    static RoomMap box() {
        Vector3[] edges = {at(4, 0), at(0, 3), new Vector3(0, 0, 2.5)};
        List<Wall> walls = new ArrayList<>();
        for (int face = 0; face < 6; face++) {
            Vector3 start = edges[face / 2].times(face % 2);
            Vector3 u = edges[(face / 2 + 1) % 3];
            Vector3 v = edges[(face / 2 + 2) % 3];
            Vector3 normal = edges[face / 2].unit().times(face % 2 == 0 ? -1 : 1);
            List<Vector3> corners = List.of(start, start.plus(u), start.plus(u).plus(v), start.plus(v));
            walls.add(new Wall("w" + face, normal, normal.dot(start), 0.002, 0.001, corners));
        }
        return map(Status.UNIQUE, 3, walls, List.of(new Vector3(1, 1, 1), new Vector3(1.2, 1.3, 1.2)));
    }

    /** A map in which every waypoint hears every wall that it lies in front of. */
    static RoomMap map(Status status, int dimension, List<Wall> walls, List<Vector3> path) {
        List<Waypoint> waypoints = new ArrayList<>();
        for (Vector3 position : path) {
            Map<String, Double> ranges = new LinkedHashMap<>();
            walls.stream()
                    .filter(wall -> wall.distanceFrom(position) > 0)
                    .forEach(wall -> ranges.put(wall.id(), wall.distanceFrom(position)));
            waypoints.add(new Waypoint("p" + waypoints.size(), position, Math.PI / 2, 0.003, ranges));
        }
        return of(status, dimension, walls, waypoints);
    }

    static RoomMap of(Status status, int dimension, List<Wall> walls, List<Waypoint> waypoints) {
        return new RoomMap(
                status, dimension, Frame.ODOMETRY, walls, waypoints, List.of(), List.of(), List.of(), null, null);
    }

    static String file(String name, RoomMap map) {
        return new String(bytes(name, map), StandardCharsets.UTF_8);
    }

    static byte[] bytes(String name, RoomMap map) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        assertDoesNotThrow(() -> MapFiles.write(file, name, map, 0, Map.of(), Map.of()));
        return file.toByteArray();
    }
}
