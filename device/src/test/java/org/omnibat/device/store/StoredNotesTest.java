package org.omnibat.device.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** The small files that lie beside the recordings. */
class StoredNotesTest {
    private static final Path FIXTURES = Path.of("src/test/resources");

    @TempDir
    Path survey;

    @Test
    void formatOneOfEachOpens() {
        assertEquals(
                Map.of("r0", "Küche", "r1", "Hall"),
                RoomNames.read(FIXTURES.resolve("rooms-format-1"))
                        .byRoomId(List.of(room("r0", 0, 0, 4, 0, 4, 3, 0, 3), room("r1", 4, 0, 6, 0, 6, 3, 4, 3))));
        assertEquals(
                new Continuation("survey-0007", new Pose(1.5, -2e-5, 0, 0.25)),
                Continuation.in(FIXTURES.resolve("continues-format-1")).orElseThrow());
    }

    @Test
    void formatOneOfTheChoiceAndOfTheHintsOpens() throws IOException {
        Files.copy(FIXTURES.resolve("mode-format-1/mode.json"), survey.resolve("mode.json"));
        try (StateFolder state = StateFolder.claim(survey)) {
            assertEquals(
                    new ModeFile.Choice(true, "survey-0003"),
                    new ModeFile(state, Path.of("/etc/omnibat/plan.json")).read());
        }

        Files.copy(FIXTURES.resolve("start-format-1/start.json"), survey.resolve("start.json"));
        Files.copy(Path.of("../docs/examples/plan.json"), survey.resolve(StartFiles.MAP));
        StartMap start = Objects.requireNonNull(StartFiles.read(survey));
        assertEquals("survey-0003", start.name());
        assertEquals(Map.of("ping-011", new Hint(new Pose(1.5, -2, 0, 0.25), 0.5, 0.3)), start.hints());
    }

    @Test
    void aNameStaysWithItsRoomWhenIdsSwapAndWallsMove() throws IOException {
        // The middle of this L lies in the room that it wraps around.
        Outline hall = room("r0", 0, 0, 6, 0, 6, 1, 1, 1, 1, 6, 0, 6);
        RoomNames.NONE.with(hall, "Landing").with(hall, " Hall ").writeTo(survey);
        List<Outline> revised = List.of(
                room("r0", 0.9, 0.9, 6, 0.9, 6, 6, 0.9, 6),
                room("r1", 0.2, 0.2, 6, 0.2, 6, 0.8, 0.8, 0.8, 0.8, 6, 0.2, 6));
        assertEquals(Map.of("r1", "Hall"), RoomNames.read(survey).byRoomId(revised));
    }

    @Test
    void namesThatNoDrawingCouldHoldAndDamagedFilesAreRefused() throws IOException {
        Outline room = room("r0", 0, 0, 4, 0, 4, 3);
        for (String name : List.of("x".repeat(81), "a\0", "\ud83c", "\uffff")) {
            assertThrows(InputException.class, () -> RoomNames.NONE.with(room, name));
        }
        for (String text : List.of("", "[]", "{\"names\": [{\"name\": \"a\"}]}", "{\"names\": [")) {
            Files.writeString(survey.resolve(RoomNames.FILE), text);
            assertThrows(InputException.class, () -> RoomNames.read(survey), text);
        }
    }

    private static Outline room(String id, double... xy) {
        return new Outline(
                id,
                IntStream.range(0, xy.length / 2)
                        .mapToObj(i -> new Vector3(xy[2 * i], xy[2 * i + 1], 0))
                        .toList());
    }
}
