package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    /** A triangle with its normals at 0°, 90° and 233°, seen from five places. */
    private static final String TRIANGLE = """
            ping,east,north,slant
            p0,2,2,2
            p1,1,2,2.6
            p2,2,1,2.8
            p3,1,1,3.4
            p4,2.5,1.5,2.1
            """;

    private static final String RECTANGLE = """
            ping,w0,w1,w2,w3
            p0,3,2,2,2
            p1,2,2,3,2
            p2,3,1,2,3
            p3,2,1,3,3
            p4,3.5,1.5,1.5,2.5
            """;

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void printsTheRoomAndWhyTheFitStopped() throws IOException {
        assertEquals(0, run(file("d.csv", TRIANGLE)));
        assertTrue(out.toString().startsWith("status: unique\n"), out.toString());
        assertTrue(out.toString().contains("fit: converged after"));
        JsonNode slant = json(file("d.csv", TRIANGLE)).get("walls").get(2);
        assertEquals("slant", slant.get("id").asText());
        assertEquals(-0.6, slant.get("normal").get(0).asDouble(), 1e-6);
    }

    @Test
    void eachKindOfKnowledgeSettlesARectangle() throws IOException {
        String room = file("d.csv", RECTANGLE);
        String steps = file("s.csv", "From;To;Length (cm)\np0;p3;141,42\nP1;p2;141,42\np0;p1;100\n");
        String odometry = file("o.csv", "ping,x,y,yaw\np0,0,0,0\np1,1,0,0\np2,0,1,0\np3,1,1,0\np4,-0.5,0.5,0\n");
        assertEquals(
                "parallelogram",
                json(room).get("ambiguities").get(0).get("kind").asText());
        for (String[] arguments : new String[][] {
            {room, "--right-angles"},
            {room, "--steps", steps},
            {room, "--odometry", odometry},
            {room, "--normal", "w0=1,0", "--normal", "W1=0,2,0"}
        }) {
            assertEquals("unique", json(arguments).get("status").asText(), arguments[1]);
        }
    }

    @Test
    void writesTheCompletedMatrixAndTheEquivalentRooms() throws IOException {
        Path result = folder.resolve("result");
        assertEquals(
                0,
                run(
                        file(
                                "d.csv",
                                RECTANGLE.replace("3.5,1.5,1.5", "3.5,,1.5").replace("w3", "\"=a,<b>\"")),
                        "--out",
                        result.toString()));
        List<String> completed = Files.readAllLines(result.resolve("completed.csv"));
        assertEquals("ping,w0,w1,w2,\"'=a,<b>\"", completed.get(0));
        assertEquals(1.5, Double.parseDouble(completed.get(5).split(",", -1)[2]), 1e-6);
        assertEquals(3, Files.readAllLines(result.resolve("equivalent.jsonl")).size());
        assertTrue(Files.readString(result.resolve("equivalent.svg")).contains("parallelogram"));
        assertEquals(
                5,
                json(result.resolve("completed.csv").toString())
                        .get("waypoints")
                        .size());
    }

    @Test
    void aMistakeIsNamedWithItsFileRowAndColumn() throws IOException {
        assertRefused(
                "d.csv, row 3, column 3 (north): ", "negative", file("d.csv", TRIANGLE.replace("1,2,2.6", "1,-2,2.6")));
        assertRefused(
                "d.csv, row 3, column 4 (slant): ", "not a number", file("d.csv", TRIANGLE.replace("2.6", "far")));
        assertRefused("d.csv, row 3, column 4 (slant): ", "ends after", file("d.csv", TRIANGLE.replace(",2.6", "")));
        assertRefused("d.csv, row 3, column 5: ", "5 cells", file("d.csv", TRIANGLE.replace("2.6", "2,6")));
        assertRefused("d.csv, row 3, column 1 (ping): ", "row 2", file("d.csv", TRIANGLE.replace("p1", "p0")));
        assertRefused(
                "d.csv, row 3, column 4 (slant): ", "too few", file("d.csv", TRIANGLE.replaceAll("\\d\\.\\d\n", "\n")));
        assertRefused("d.csv, row 2, column 3 (b): ", "too few", file("d.csv", "ping,a,b\np0,1,2\n"));
        assertRefused("d.csv: ", "--unlabelled", file("d.csv", "ping,ranges\np0,1,2,3\n"));
        String room = file("d.csv", TRIANGLE);
        assertRefused("d.csv, row 1", "west", room, "--normal", "west=1,0");
        assertRefused("--normal", "such as", room, "--normal", "east=1");
        assertRefused(
                "s.csv, row 2, column 2 (to): ", "p9", room, "--steps", file("s.csv", "from,to,length\np0,p9,1\n"));
    }

    @Test
    void aWaypointWithTooFewDistancesIsRejected() throws IOException {
        JsonNode map = json(file("d.csv", TRIANGLE + "lost,,1.5,\n"));
        assertEquals("lost", map.get("rejected").get(0).get("id").asText());
        assertEquals(5, map.get("waypoints").size());
    }

    @Test
    void aSpreadsheetsFileGivesTheSameRoom() throws IOException {
        String saved = "\uFEFFKitchen\r\n\r\n"
                + TRIANGLE.replace(',', ';')
                        .replace('.', ',')
                        .replace("slant\n", "slant (m);Time\r\n")
                        .replaceAll("(\\d)\n", "$1;12\r\n");
        assertEquals(
                json(file("d.csv", TRIANGLE)).get("walls"),
                json(file("e.csv", saved + "Total;8,5;7,5;12,9;60")).get("walls"));
    }

    @Test
    void damagedFilesGiveAResultOrOneLine() throws IOException {
        Random random = new Random(1);
        String letters = ",,;\n\"-.e09x ";
        for (int trial = 0; trial < 100; trial++) {
            StringBuilder[] texts = {
                new StringBuilder(RECTANGLE), new StringBuilder("from,to,length\np0,p1,1\np1,p2,1.414\n")
            };
            StringBuilder damaged = texts[trial % 2];
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                damaged.setCharAt(random.nextInt(damaged.length()), letters.charAt(random.nextInt(letters.length())));
            }
            int status = run(
                    file("d.csv", texts[0].toString()),
                    "--steps",
                    file("s.csv", texts[1].toString()),
                    "--unlabelled=" + (trial % 10 == 0));
            assertTrue(status == 0 || (status == 2 && err.toString().contains(".csv")), err + "\n" + damaged);
        }
    }

    private void assertRefused(String place, String cause, String... arguments) {
        assertEquals(2, run(arguments), err.toString());
        assertEquals(1, err.toString().lines().count());
        assertTrue(err.toString().contains(place) && err.toString().contains(cause), err.toString());
    }

    private JsonNode json(String... arguments) throws IOException {
        assertEquals(
                0,
                run(Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray(String[]::new)),
                err.toString());
        return new ObjectMapper().readTree(out.toString());
    }

    private int run(String... arguments) {
        out.getBuffer().setLength(0);
        err.getBuffer().setLength(0);
        return Main.commandLine(List.of(SolveCommand.class))
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("solve", "--dimension", "2"), Stream.of(arguments))
                        .toArray(String[]::new));
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
