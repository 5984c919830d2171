package org.omnibat.tools.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.InputException;
import org.omnibat.tools.sim.room.Outline;

class OutlineFileTest {
    private static final String ROOM = "{\"vertices_m\": [[0,0],[4,0],[4,3],[0,3]]}";

    @TempDir
    Path folder;

    @Test
    void senseRepeatsAndPointsAlongAWallDoNotMatter() throws IOException {
        Outline outline = read("{\"name\": \"hall\", \"vertices_m\": [[0,0],[0,3],[2,3],[4,3],[4,0],[4,0],[0,0]]}")
                .get(0);

        assertEquals(4, outline.size());
        assertEquals(12, outline.area(), 1e-9);
    }

    @Test
    void encodingAndBlankLinesDoNotMatter() throws IOException {
        Path saved = Files.writeString(folder.resolve("saved"), "\r\n" + ROOM + "\r\n\r\n", StandardCharsets.UTF_16);

        assertEquals(read(ROOM), OutlineFile.read(saved));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {"vertices_m": [[0,0],[4,0]                    | JSON
                    {"vertices_m": [[0,0],[4,0],[0,3]]} {}         | JSON
                    {"corners": []}                                | vertices_m
                    {"vertices_m": [[0,0],[4,0],[0,"3"]]}          | [x, y]
                    {"vertices_m": [[0,0],[4,3],[4,0],[0,3]]}      | cross
                    {"vertices_m": [[0,0],[4000,0],[0,3000]]}      | metres
                    {"vertices_m": [[0,0],[1,0],[2,0]]}            | metres
                    """)
    void aBadLineIsNamedWithItsCause(String line, String cause) {
        String message = assertThrows(InputException.class, () -> read(ROOM + "\n" + line))
                .getMessage();

        assertTrue(message.contains("line 2") && message.contains(cause), message);
    }

    @Test
    void damagedTextIsRefusedOrGivesARoomThatCanBeSurveyed() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        String letters = "0123456789[]{},.-e\" ";
        int surveyed = 0;
        for (int trial = 0; trial < 600; trial++) {
            StringBuilder text = new StringBuilder(ROOM);
            text.setCharAt(random.nextInt(14, text.length()), letters.charAt(random.nextInt(letters.length())));
            try {
                assertEquals(
                        3,
                        Simulator.survey(Family.OUTLINE, 1, read(text.toString()), 3)
                                .pings());
                surveyed++;
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().contains("line 1"), refusal.getMessage());
            }
        }
        assertTrue(surveyed > 20);
    }

    @Test
    void readsRealOutlines() {
        Path file = Path.of("../../shared/real/room-outlines.jsonl");
        assumeTrue(Files.exists(file), "the real outlines are not here");

        assertEquals(177, OutlineFile.read(file).size());
    }

    private List<Outline> read(String text) throws IOException {
        return OutlineFile.read(Files.writeString(folder.resolve("rooms.jsonl"), text));
    }
}
