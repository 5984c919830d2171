package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.device.export.Maps.at;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

class Nav2MapTest {
    private static final int FREE = 0;
    private static final int OCCUPIED = 100;
    private static final int UNKNOWN = -1;

    /** The pair as nav2_map_server's map_io.cpp loads it in trinary mode. */
    private static final class Loaded {
        final Map<String, String> yaml;
        final double[] origin;
        final byte[] image;
        final int width;
        final int height;

        Loaded(RoomMap map) {
            yaml = Maps.file("map.yaml", map)
                    .lines()
                    .map(line -> line.split(": ", 2))
                    .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
            origin = Arrays.stream(yaml.get("origin").replaceAll("[\\[\\]]", "").split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            image = Maps.bytes(yaml.get("image"), map);
            String[] header = new String(image, StandardCharsets.ISO_8859_1).split("\\s", 5);
            width = Integer.parseInt(header[1]);
            height = Integer.parseInt(header[2]);
            assertEquals(
                    List.of("P5", "255", "trinary", "0"),
                    List.of(header[0], header[3], yaml.get("mode"), yaml.get("negate")));
            assertEquals(width * height, header[4].length());
            assertEquals(List.of(3, 0.0), List.of(origin.length, origin[2]));
        }

        int occupancy(Vector3 point) {
            int column = (int) Math.floor((point.x() - origin[0]) / number("resolution"));
            int row = (int) Math.floor((point.y() - origin[1]) / number("resolution"));
            assertTrue(column >= 0 && column < width && row >= 0 && row < height, point + " is off the grid");
            double darkness = 1 - (image[image.length - (row + 1) * width + column] & 0xFF) / 255.0;
            if (darkness > number("occupied_thresh")) {
                return OCCUPIED;
            }
            return darkness < number("free_thresh") ? FREE : UNKNOWN;
        }

        double number(String key) {
            return Double.parseDouble(yaml.get(key));
        }
    }

    @Test
    void thePathIsFreeTheWallsAreOccupiedAndOutsideIsUnknown() {
        Random random = new Random(6);
        for (int trial = 0; trial < 20; trial++) {
            double turn = trial == 0 ? 0 : random.nextDouble(7);
            Vector3 shift = trial % 2 == 0 ? Vector3.ZERO : at(-4e5 - random.nextDouble(), 5e6);
            UnaryOperator<Vector3> place = point -> point.turned(turn).plus(shift);
            List<Wall> walls = Maps.walls(Maps.lShape().stream().map(place).toList());
            List<Vector3> path = Maps.lPath().stream().map(place).toList();

            Loaded grid = new Loaded(Maps.map(Status.UNIQUE, 2, walls, path));

            path.forEach(point -> assertEquals(FREE, grid.occupancy(point)));
            for (Wall wall : walls) {
                Vector3 span = wall.corners().get(1).minus(wall.corners().get(0));
                for (int i = 0; i <= 200; i++) {
                    Vector3 point = wall.corners().get(0).plus(span.times(i / 200.0));
                    assertEquals(OCCUPIED, grid.occupancy(point));
                    assertTrue(grid.occupancy(point.plus(wall.normal().times(0.15))) != FREE);
                }
            }
            assertEquals(UNKNOWN, grid.occupancy(place.apply(at(4.5, 2.7))), "a wall is heard over the furniture");
            assertEquals(UNKNOWN, grid.occupancy(place.apply(at(3.5, 3.5))));
        }
    }

    @Test
    void aFlatIsFreeThroughItsDoorwaysAndInItsClearings() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            Flat flat = trial == 0 ? Flat.SQUARE : new Flat(random.nextDouble(7), at(4e5, random.nextDouble()));
            RoomMap map = flat.map(Status.PARTIAL);

            Loaded grid = new Loaded(map);

            for (int i = 1; i < map.waypoints().size(); i++) {
                Vector3 from = map.waypoints().get(i - 1).position();
                Vector3 step = map.waypoints().get(i).position().minus(from);
                for (int tenth = 0; tenth < 10; tenth++) {
                    assertEquals(FREE, grid.occupancy(from.plus(step.times(tenth / 10.0))));
                }
            }
            assertCell(OCCUPIED, grid, flat.place(4.62, 0.8), "a face of a partition");
            assertCell(OCCUPIED, grid, flat.place(4.74, 2), "its other face");
            assertCell(UNKNOWN, grid, flat.place(4.62, 1.15), "a doorway, beside the path");
            assertCell(UNKNOWN, grid, flat.place(5.84, 6.45), "the face that a doorway was not heard on");
            assertCell(OCCUPIED, grid, flat.place(0.9, 2.5), "the front of a sofa");
            assertCell(OCCUPIED, grid, flat.place(2.2, 4.6), "a post");
            assertCell(UNKNOWN, grid, flat.place(0.4, 2.5), "behind the sofa");
            assertCell(FREE, grid, flat.place(2, 0.5), "a clearing");
            assertCell(UNKNOWN, grid, flat.place(2.8, 0.6), "just outside it");
            assertCell(UNKNOWN, grid, flat.place(2.6, 1.5), "a tentative wall in it");
            assertCell(UNKNOWN, grid, flat.place(8.35, 3.7), "a clearing's far side of a wall");
            assertCell(UNKNOWN, grid, flat.place(1.2, 7), "the guessed side of a room");
        }
    }

    @Test
    void theDrivenStripIsNarrowAndEndsWhereThePathIsNotKnown() {
        List<Waypoint> path = List.of(
                waypoint(0, 0.01), waypoint(0.5, 0.01), waypoint(1.5, 0.01), waypoint(2, 0.5), waypoint(2.5, 0.01));

        Loaded grid = new Loaded(Maps.of(Status.AMBIGUOUS, 2, List.of(), path));

        assertCell(FREE, grid, at(0.25, 0.01), "between near pings");
        assertCell(UNKNOWN, grid, at(0.25, 0.11), "beside the robot");
        assertCell(UNKNOWN, grid, at(1, 0.01), "between far pings");
        assertCell(UNKNOWN, grid, at(2, 0.01), "a waypoint that is a guess");
    }

    @Test
    void anInsufficientMapClaimsNothing() {
        Loaded grid = new Loaded(Maps.map(Status.INSUFFICIENT, 2, Maps.walls(Maps.lShape()), Maps.lPath()));

        for (Vector3 point : List.of(at(3.12, 1.2), at(3, 0.6), at(3, 0))) {
            assertEquals(UNKNOWN, grid.occupancy(point));
        }
    }

    @Test
    void aSolidRoomIsCutAtThePathsHeight() {
        Loaded grid = new Loaded(Maps.box());

        assertEquals(
                List.of(FREE, OCCUPIED, UNKNOWN),
                List.of(grid.occupancy(at(1.1, 1.15)), grid.occupancy(at(4, 2.5)), grid.occupancy(at(4.3, 2.5))));
    }

    @Test
    void aWildJumpMakesCellsLargerNotMore() {
        Loaded grid = new Loaded(Maps.map(Status.PARTIAL, 2, List.of(), List.of(at(0, 0), at(4e5, 5e6))));

        assertTrue(grid.height < 2_100);
        assertEquals(UNKNOWN, grid.occupancy(at(0, 0)));
        assertEquals(UNKNOWN, grid.occupancy(at(2e5, 2.5e6)));
    }

    private static Waypoint waypoint(double x, double sigma) {
        return new Waypoint("p" + x, at(x, 0), 0.0, sigma, Map.of());
    }

    private static void assertCell(int expected, Loaded grid, Vector3 point, String what) {
        assertEquals(expected, grid.occupancy(point), what);
    }
}
