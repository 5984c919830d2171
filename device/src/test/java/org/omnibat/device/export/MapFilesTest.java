package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.device.export.Maps.at;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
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

class MapFilesTest {
    private static final double FAR = 400002.123456789;
    private static final RoomMap EVERY_FIELD = new RoomMap(
            Status.AMBIGUOUS,
            2,
            Frame.ODOMETRY,
            List.of(new Wall("w0", at(1, 0), FAR, 0.004, Double.POSITIVE_INFINITY, List.of(at(FAR, -1), at(FAR, 3.2)))),
            List.of(new Waypoint("a \"b\"", at(4e5, 0), 0.5, 0.003, Map.of("w0", 2.12))),
            List.of(new Rejection("c", "silent")),
            List.of(new Ambiguity("collinear-waypoints", "Turn.")),
            List.of(new Advice("Go on.", at(400_001, 1))),
            2.5,
            new OdometryDrift(1.01, -0.02));

    private static final ObjectMapper PARSER = new ObjectMapper();

    @Test
    void jsonKeepsEveryFieldOfTheFirstRelease() throws IOException {
        assertHolds(fixture("map-format-1.json"), PARSER.readTree(MapJson.of(EVERY_FIELD, 1.8)));
    }

    @Test
    void jsonHasTheFloorPlanAndTheWarnings() throws IOException {
        List<Vector3> outline = List.of(at(0, 0), at(4, 0), at(0, 3));
        Measurement length = new Measurement(4, 0.007);
        Measurement width = new Measurement(3, 0.005);
        Measurement area = new Measurement(6, 0.02);
        FloorPlan plan = new FloorPlan(
                List.of(
                        new Room("r0", outline, true, length, width, area, 2.2),
                        new Room("r1", outline, false, length, width, area, null)),
                List.of(new Doorway("d0", at(1, -0.06), at(1.85, -0.06))),
                List.of(new Obstacle("o0", List.of(at(1, 1)))),
                List.of(new Wall("t0", at(0, 1), 5, 0.1, 0.2, List.of(at(1, 5), at(0, 5)))),
                List.of(new Clearing(at(1, 0.5), 0.4)));
        Wall wall = new Wall("w0", at(0, -1), 0, 0.004, 0.002, outline.subList(0, 2), 0.007, "r0");
        RoomMap map = new RoomMap(
                Status.PARTIAL,
                2,
                Frame.ODOMETRY,
                List.of(wall),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                null,
                new OdometryDrift(1, 0, at(0.03, -0.01)),
                plan,
                List.of(new Warning("noise", "A motor whines.")));

        assertEquals(
                fixture("map-format-1-plan.json"),
                PARSER.readTree(MapJson.of(map, 1.8, Map.of("r0", "Zoë's \"den\""))));
    }

    @Test
    void jsonStreamsInSmallPiecesAndLeavesTheStreamOpen() throws IOException {
        RoomMap map = Maps.map(Status.PARTIAL, 2, List.of(), Collections.nCopies(45_000, at(1, 2)));
        ByteArrayOutputStream stream = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int from, int count) {
                assertTrue(count <= 65_536);
                super.write(bytes, from, count);
            }

            @Override
            public void close() {
                throw new AssertionError("the caller's stream was closed");
            }
        };

        MapJson.write(stream, map, 0, Map.of());

        assertEquals(MapJson.of(map, 0), stream.toString(StandardCharsets.UTF_8));
    }

    @Test
    void aStreamThatBreaksGivesItsOwnError() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        RoomMap map = Maps.map(Status.PARTIAL, 2, List.of(), Collections.nCopies(1_000, at(1, 2)));

        assertThrows(IOException.class, () -> MapJson.write(closed, map, 0, Map.of()));
    }

    @Test
    void textSaysWhatWasFoundAndWhatToDo() {
        assertEquals("""
                status: ambiguous
                map: 1 wall, 1 waypoint, 2.50 m high
                  w0: at least 4.20 m from (400002.12, -1.00) to (400002.12, 3.20); 2.12 m from the middle of the path
                rejected: c: silent
                ambiguity: collinear-waypoints
                next: Turn.
                next: Go on.""", MapText.of(EVERY_FIELD));
    }

    @Test
    void theTrajectoryHasTimePositionAndQuaternion() throws IOException {
        RoomMap map = Maps.map(Status.INSUFFICIENT, 2, List.of(), List.of(at(1, 2), at(4e5, -3)));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        TumTrajectory.write(file, map.waypoints(), Map.of("p0", 3.0, "p1", 7.25));

        assertEquals("""
                3.000000 1.000000 2.000000 0.000000 0 0 0.707106781 0.707106781
                7.250000 400000.000000 -3.000000 0.000000 0 0 0.707106781 0.707106781
                """, file.toString(StandardCharsets.UTF_8));
    }

    @Test
    void theModelIsWatertightAndFacesOutward() {
        List<String[]> lines = Maps.file("map.obj", Maps.box())
                .lines()
                .map(line -> line.split(" ", -1))
                .toList();
        List<Vector3> vertices = lines.stream()
                .filter(words -> words[0].equals("v"))
                .map(v -> new Vector3(Double.parseDouble(v[1]), Double.parseDouble(v[2]), Double.parseDouble(v[3]))
                        .minus(new Vector3(1, 1, 1)))
                .toList();
        double volume = 0;
        for (String[] face :
                lines.stream().filter(words -> words[0].equals("f")).toList()) {
            List<Vector3> corners = List.of(face).stream()
                    .skip(1)
                    .map(number -> vertices.get(Integer.parseInt(number) - 1))
                    .toList();
            for (int i = 2; i < corners.size(); i++) {
                volume += corners.get(0).dot(corners.get(i - 1).cross(corners.get(i))) / 6;
            }
        }

        assertEquals(8, vertices.size());
        assertEquals(4 * 3 * 2.5, volume, 1e-9);
    }

    @Test
    void everyFileCanBeMadeOfAnEmptyOrUncertainMap() {
        Wall endless = new Wall("w", at(0, 1), 2, Double.NaN, Double.NaN, List.of());
        List<RoomMap> maps = List.of(
                EVERY_FIELD,
                Flat.SQUARE.map(Status.PARTIAL),
                Maps.of(Status.INSUFFICIENT, 2, List.of(), List.of()),
                Maps.of(Status.UNIQUE, 3, List.of(endless), List.of()),
                Maps.map(Status.UNIQUE, 2, List.of(endless), Maps.lPath()));
        for (RoomMap map : maps) {
            assertEquals(map.dimension() == 3, MapFiles.names(map).contains("map.obj"));
            for (String name : MapFiles.names(map)) {
                assertFalse(Maps.file(name, map).matches("(?s).*(NaN|Infinity).*"), name);
            }
            assertTrue(Maps.file("map.svg", map).endsWith("</svg>\n"));
        }
    }

    private JsonNode fixture(String name) throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream(name)) {
            return PARSER.readTree(fixture);
        }
    }

    /** The same, but that objects may have gained fields. */
    private static void assertHolds(JsonNode old, JsonNode now) {
        if (old.isObject()) {
            old.properties().forEach(field -> assertHolds(field.getValue(), now.path(field.getKey())));
        } else if (old.isArray()) {
            assertEquals(old.size(), now.size());
            for (int i = 0; i < old.size(); i++) {
                assertHolds(old.get(i), now.get(i));
            }
        } else {
            assertEquals(old, now);
        }
    }
}
