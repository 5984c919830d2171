package org.omnibat.device.mapfile;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.InputException;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

class TapePlanTest {
    static final Path EXAMPLE = Path.of("../docs/examples/plan.json");

    /** An L of 16 m², and a room of 6 m² behind a partition of 10 cm. */
    private static final double[][][] FLAT = {
        {{0, 0}, {5, 0}, {5, 2}, {3, 2}, {3, 4}, {0, 4}}, {{5.1, 0}, {8.1, 0}, {8.1, 2}, {5.1, 2}}
    };

    private final Random random = new Random(9);
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theManualsExampleIsTwoRooms() throws IOException {
        RoomMap map = SavedMap.read(EXAMPLE, warnings::add).map();

        Wall east = map.walls().get(1);
        assertEquals(
                List.of("living-east", "r0", new Vector3(1, 0, 0), 4.6),
                List.of(east.id(), east.room(), east.normal(), east.offset()));
        assertEquals(4.6 * 3.85, map.plan().rooms().get(0).area().value(), 1e-9);
        assertEquals(2.9, map.plan().rooms().get(1).length().value(), 1e-9);
        assertEquals(new Vector3(4.66, 1.45, 0), map.plan().doorways().get(0).to());
        assertEquals(2.52, map.height());
        assertEquals(List.of(), warnings);
        assertTrue(Files.readString(Path.of("../docs/locate.md")).contains(Files.readString(EXAMPLE)));
    }

    @Test
    void wallsInAnyOrderAndDirectionAndWithGapsGiveTheSameRooms() throws IOException {
        for (int trial = 0; trial < 200; trial++) {
            double turn = trial % 2 == 0 ? 0 : random.nextDouble(7);
            List<String> walls = new ArrayList<>();
            for (double[][] room : FLAT) {
                for (int i = 0; i < room.length; i++) {
                    List<String> ends =
                            new ArrayList<>(List.of(near(room[i], turn), near(room[(i + 1) % room.length], turn)));
                    Collections.shuffle(ends, random);
                    walls.add("{\"corners\": " + ends + "}");
                }
            }
            Collections.shuffle(walls, random);

            RoomMap map = read("{\"walls\": " + walls + "}").map();

            assertAreas(map, 0.3, 6, 16);
            assertEquals(10, map.walls().size());
            assertNull(map.height());
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void closingAGapDoesNotTurnAWall() throws IOException {
        RoomMap map = read(plan("0,0 3.98,0; 4,0.02 4,3; 4.02,3 0,3; 0,3 0,0")).map();

        assertEquals(0, map.walls().get(1).normal().y(), 1e-9);
        assertAreas(map, 1e-6, 12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 6,0; 6,0 6,3; 6,3 0,3; 0,3 0,0; 2,0.01 2,2.99
            0,0 2,0; 2,0 2,3; 2,3 0,3; 0,3 0,0; 2,0 6,0; 6,0 6,3; 6,3 2,3; 2,3 2,0
            """)
    void aPartitionWithoutThicknessBoundsBothRooms(String walls) throws IOException {
        RoomMap map = read(plan(walls)).map();

        assertAreas(map, 1e-6, 6, 12);
        assertEquals(8, map.walls().stream().map(Wall::id).distinct().count());
        assertEquals(List.of(), warnings);
    }

    @Test
    void aPillarAndTheOutsideOfTheHouseAreNoRooms() throws IOException {
        String room = "0,0 4,0; 4,0 4,3; 4,3 0,3; 0,3 0,0; ";

        RoomMap map = read(plan(room + "1,1 2,1; 2,1 2,2; 2,2 1,2; 1,2 1,1")).map();

        assertEquals(1, map.plan().rooms().size());
        assertEquals(0.5, map.walls().get(4).distanceFrom(new Vector3(1.5, 0.5, 0)), 1e-9);
        assertAreas(
                read(plan(room + "-.2,-.2 4.2,-.2; 4.2,-.2 4.2,3.2; 4.2,3.2 -.2,3.2; -.2,3.2 -.2,-.2"))
                        .map(),
                1e-9,
                12);
        assertTrue(
                warnings.get(0).contains("pillar") && warnings.get(1).contains("bounds no room"), warnings::toString);
    }

    @Test
    void roomsMayBeGivenByOutlineInFeetWithRemarks() throws IOException {
        String text = """
                { // measured on Sunday
                  Unit: 'feet', "Height": 8,
                  "rooms": [{"name": "Büro", "outline": [[0, 0], [0, 10], [10., 10], [10, .0], [0, 0]],},],
                }
                """;

        SavedMap saved = SavedMap.read(
                Files.writeString(folder.resolve("plan.json"), text, StandardCharsets.UTF_16), warnings::add);

        assertAreas(saved.map(), 1e-9, 3.048 * 3.048);
        assertEquals(2.4384, saved.map().height(), 1e-9);
        assertEquals(Map.of("r0", "Büro"), saved.roomNames());
        Path unnamed = Files.writeString(folder.resolve("unnamed.json"), text.replace("Büro", " "));
        assertEquals(Map.of(), SavedMap.read(unnamed, warnings::add).roomNames());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0,0 4,0; 4,0 4,3; 4.4,3 0,3; 0,3 0,0                   | wall 3 ([4.4, 3] to [0, 3]) has an end that meets no other wall
            0,0 4,0; 4,0 4,3; 4,3 0,3                              | a gap of 3 m lies between it and wall 3
            0,0 4,0; 4,0 0,3; 0,3 4,3; 4,3 0,0                     | wall 2 ([4, 0] to [0, 3]) crosses wall 4
            0,0 4,0; 4,0 4,0; 4,0 0,3; 0,3 0,0                     | wall 2 ([4, 0] to [4, 0]) is too short
            0,0 400,0; 400,0 0,300; 0,300 0,0                      | do not look like metres
            0,0 4,1,0; 4,0 0,3; 0,3 0,0                            | wall 1: a point in "corners" must be [x, y]
            0,0 4,0 4,3; 4,3 0,0                                   | wall 1: "corners" must be its two ends
            0,0 .1,0; .1,0 0,.1; 0,.1 0,0                          | encloses no room
            """)
    void namesTheWallAtFault(String walls, String expected) {
        assertRefused(plan(walls), expected);
    }

    @Test
    void namesWhatElseMakesNoSense() throws IOException {
        String example = Files.readString(EXAMPLE);

        assertRefused(example.replace("[4.66, 1.45]", "[3.66, 1.45]"), "doorway 1: it does not lie in a wall");
        assertRefused(example.replace("2.52", "252"), "\"height\" is not that of a room");
        assertRefused(example.replace("2.52", "2,52"), "decimal point");
        assertRefused(example.replace("2.52", "\"2.52 m\""), "a plain number");
        assertRefused(example.replace("\"walls\"", "“walls”"), "straight quotes");
        assertRefused(example.replace("kitchen-east", "living-east"), "wall 6: another wall has the id");
        read(example.replace("doorways", "doors").replace("2.52", "8"));
        assertTrue(
                warnings.get(0).contains("\"doors\" is left out")
                        && warnings.get(1).contains("feet"),
                warnings::toString);
    }

    /** Also that outlines run counter-clockwise, and that each wall faces out of its room. */
    private static void assertAreas(RoomMap map, double tolerance, double... areas) {
        assertArrayEquals(
                areas,
                map.plan().rooms().stream()
                        .mapToDouble(room -> room.area().value())
                        .sorted()
                        .toArray(),
                tolerance);
        for (Room room : map.plan().rooms()) {
            assertTrue(Shapes.isCounterClockwise(room.outline()));
            List<Wall> walls = map.walls().stream()
                    .filter(wall -> room.id().equals(wall.room()))
                    .toList();
            assertEquals(room.outline().size(), walls.size());
            for (Wall wall : walls) {
                Vector3 middle =
                        wall.corners().get(0).plus(wall.corners().get(1)).times(0.5);
                Vector3 inside = middle.minus(wall.normal().times(0.1));
                assertEquals(0.1, wall.distanceFrom(inside), 1e-9);
                assertTrue(
                        Shapes.polygon(room.outline()).contains(Shapes.FACTORY.createPoint(Shapes.coordinate(inside))));
            }
        }
    }

    private String near(double[] corner, double turn) {
        Vector3 point = new Vector3(
                        corner[0] + random.nextDouble(-0.01, 0.01), corner[1] + random.nextDouble(-0.01, 0.01), 0)
                .turned(turn);
        return "[" + point.x() + ", " + point.y() + "]";
    }

    /** From walls such as "0,0 4,0; 4,0 4,3". */
    private static String plan(String walls) {
        return Stream.of(walls.split("; "))
                .map(wall -> "{\"corners\": [[" + wall.replace(" ", "], [") + "]]}")
                .collect(joining(", ", "{\"format\": 1, \"dimension\": 2, \"walls\": [", "]}"));
    }

    private void assertRefused(String text, String words) {
        String message = assertThrows(InputException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(words), message);
    }

    private SavedMap read(String text) throws IOException {
        return SavedMap.read(Files.writeString(folder.resolve("plan.json"), text), warnings::add);
    }
}
