package org.omnibat.device.mapfile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.InputException;
import org.omnibat.device.export.MapJson;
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

class OwnMapTest {
    private static final String FIRST_RELEASE = """
            {"format": 1, "status": "unique", "dimension": 2, "frame": "odometry", "walls": [
              {"id": "w0", "normal": [0, -1], "offset": 0, "offset_sigma": 0.001, "angle_sigma": 0.001, "corners": [[0, 0], [4, 0]]},
              {"id": "w1", "normal": [-1, 0], "offset": 0, "offset_sigma": 0.001, "angle_sigma": 0.001, "corners": [[0, 3], [0, 0]]},
              {"id": "w2", "normal": [0, -1], "offset": -0.5, "offset_sigma": 0.001, "angle_sigma": 0.001, "corners": [[1, 0.5], [2, 0.5]]},
              {"id": "w3", "normal": [0.6, 0.8], "offset": 2.4, "offset_sigma": 0.001, "angle_sigma": 0.001, "corners": [[4, 0], [0, 3]]}],
             "waypoints": [], "rejected": [], "ambiguities": [], "advice": [], "height": null, "odometry_drift": null}
            """;

    private final Random random = new Random(7);

    @TempDir
    Path folder;

    @Test
    void everyFieldComesBack() throws IOException {
        for (int trial = 0; trial < 60; trial++) {
            SavedMap saved = new SavedMap(anyMap(2 + trial % 2, trial == 0 ? 8_000 : 3), Map.of("r", "Küche \"<1>\""));

            assertEquals(saved, read(MapJson.of(saved.map(), 1, saved.roomNames())));
        }
    }

    @Test
    void thePathCanBeSkipped() throws IOException {
        RoomMap map = anyMap(2, 3);

        RoomMap read = SavedMap.readWithoutPath(write(MapJson.of(map, 1)), Assertions::fail)
                .map();

        assertEquals(List.of(), read.waypoints());
        assertEquals(map.plan(), read.plan());
    }

    @Test
    void theFixtureOfFormatOneIsRead() {
        RoomMap map = SavedMap.read(
                        Path.of("src/test/resources/org/omnibat/device/export/map-format-1.json"), Assertions::fail)
                .map();

        assertEquals(400002.123456789, map.walls().get(0).offset());
        assertEquals(Map.of("w0", 2.12), map.waypoints().get(0).ranges());
    }

    @Test
    void aUniqueMapOfTheFirstReleaseGivesTheRoomOfItsRing() throws IOException {
        RoomMap map = read(FIRST_RELEASE).map();

        Room room = map.plan().rooms().get(0);
        assertEquals(List.of(Vector3.ZERO, new Vector3(4, 0, 0), new Vector3(0, 3, 0)), room.outline());
        assertEquals(6, room.area().value());
        assertEquals(
                Arrays.asList("r0", "r0", null, "r0"),
                map.walls().stream().map(Wall::room).toList());
        assertEquals(
                List.of(),
                read(FIRST_RELEASE.replace("unique", "partial")).map().plan().rooms());
        assertEquals(
                List.of(),
                read(FIRST_RELEASE.replace("[[0, 3], [0, 0]]", "[[0, 3], [0, 1]]"))
                        .map()
                        .plan()
                        .rooms());
    }

    @Test
    void whatIsNoMapOrPastALimitIsRefused() {
        assertRefused("{\"format\": 2, \"waypoints\": [1]}", "format 2 is newer");
        assertRefused(FIRST_RELEASE + FIRST_RELEASE, "one map in a file");
        assertRefused(FIRST_RELEASE.substring(0, 300), "ends too soon");
        assertRefused("{\"id\": \"ping-000\"}", "not a map");
        assertRefused("", "not a map");
        assertRefused("{\"walls\": " + "[".repeat(1_000), "not valid JSON");
        assertRefused("{\"walls\": [" + "0,".repeat(700_000), "limit of 600000 values");
    }

    @Test
    void aDamagedMapIsReadOrRefusedInOneLine() throws IOException {
        List<String> clean =
                List.of(FIRST_RELEASE, MapJson.of(anyMap(2, 1), 1), Files.readString(TapePlanTest.EXAMPLE));
        String letters = "[]{}:,\"-.e0123456789 \nn";
        int refused = 0;
        for (int trial = 0; trial < 1_500; trial++) {
            StringBuilder text = new StringBuilder(clean.get(trial % 3));
            for (int slips = 1 + random.nextInt(2); slips > 0; slips--) {
                text.setCharAt(random.nextInt(text.length()), letters.charAt(random.nextInt(letters.length())));
            }
            try {
                RoomMap map =
                        SavedMap.read(write(text.toString()), warning -> {}).map();
                assertTrue(map.walls().stream()
                        .allMatch(wall -> Math.abs(wall.normal().length() - 1) < 0.02));
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().matches(".*map\\.json.+"), refusal.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 700 && refused < 1_450, "refused " + refused);
    }

    private RoomMap anyMap(int dimension, int pings) {
        Supplier<Vector3> point = () ->
                new Vector3(random.nextGaussian(), random.nextGaussian(), dimension == 2 ? 0 : random.nextGaussian());
        Supplier<Measurement> size = () -> new Measurement(random.nextDouble(), random.nextDouble());
        Supplier<Wall> wall = () -> new Wall(
                "w",
                point.get().unit(),
                random.nextDouble(),
                random.nextDouble(),
                random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble(),
                Stream.generate(point).limit(random.nextInt(5)).toList(),
                perhaps(random.nextDouble()),
                perhaps("r"));
        FloorPlan plan = new FloorPlan(
                List.of(new Room(
                        "r",
                        Stream.generate(point).limit(4).toList(),
                        random.nextBoolean(),
                        size.get(),
                        size.get(),
                        size.get(),
                        perhaps(2.2))),
                List.of(new Doorway("d", point.get(), point.get())),
                List.of(new Obstacle("o", List.of(point.get()))),
                List.of(wall.get()),
                List.of(new Clearing(point.get(), random.nextDouble())));
        return new RoomMap(
                List.of(Status.values()).get(random.nextInt(4)),
                dimension,
                List.of(Frame.values()).get(random.nextInt(2)),
                Stream.generate(wall).limit(random.nextInt(4)).toList(),
                Stream.generate(() -> new Waypoint(
                                "p",
                                point.get(),
                                perhaps(random.nextDouble()),
                                random.nextDouble(),
                                Map.of("W", random.nextDouble(), "w", 1.0)))
                        .limit(pings)
                        .toList(),
                List.of(new Rejection("q", "silent")),
                List.of(new Ambiguity("kind", "Turn.")),
                List.of(new Advice("Go on.", perhaps(point.get()))),
                perhaps(2.5),
                perhaps(new OdometryDrift(1.01, -0.02, new Vector3(0.03, -0.01, 0))),
                plan,
                List.of(new Warning("noise", "A motor whines.")));
    }

    private <T> T perhaps(T value) {
        return random.nextBoolean() ? value : null;
    }

    private void assertRefused(String text, String words) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(words), message);
    }

    private SavedMap read(String text) throws IOException {
        return SavedMap.read(write(text), Assertions::fail);
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("map.json"), text);
    }
}
