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
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorCommandsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private StringWriter out = new StringWriter();
    private StringWriter err = new StringWriter();

    @Test
    void mapReadsWhatSimulateWrites() throws IOException {
        assertEquals(
                0, run("simulate", "--family", "flying", "--seed", 4, "--count", 2, "--pings", 6, "--out", folder));
        JsonNode truth = JSON.readTree(folder.resolve("flying-5/truth.json").toFile());

        assertEquals(0, run("map", folder.resolve("flying-5"), "--json"));

        JsonNode map = JSON.readTree(out.toString());
        assertEquals("", err.toString());
        assertEquals(3, map.get("dimension").asInt());
        assertEquals(0, map.get("rejected").size());
        assertEquals(truth.at("/waypoints/5/id"), map.at("/waypoints/5/id"));
        for (int axis = 0; axis < 3; axis++) {
            String cell = "/waypoints/5/position/" + axis;
            assertEquals(truth.at(cell).asDouble(), map.at(cell).asDouble(), 0.1);
        }
    }

    @Test
    void simulateLeavesNoPingOfTheSurveyThatItReplaces() {
        run("simulate", "--pings", 3, "--out", folder);
        run("simulate", "--pings", 2, "--out", folder);

        assertTrue(Files.exists(folder.resolve("polygon-1/ping-001.wav")));
        assertTrue(Files.notExists(folder.resolve("polygon-1/ping-002.wav")));
    }

    @Test
    void simulateSparesARecordedSurvey() throws IOException {
        Path recording = Files.createDirectory(folder.resolve("polygon-1")).resolve("ping-000.wav");
        Files.writeString(recording, "precious");

        assertEquals(2, run("simulate", "--out", folder));

        assertEquals("precious", Files.readString(recording));
    }

    @Test
    void demoStillReportsWhereItCannotDraw() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));

        assertEquals(0, run("demo", "--family", "handful", "--out", file));

        assertTrue(out.toString().contains("status: "), out.toString());
        assertTrue(err.toString().contains("no pictures"), err.toString());
    }

    @Test
    void evaluateCountsEverySurvey() throws IOException {
        assertEquals(0, run("evaluate", "--family", "handful", "--count", 3, "--json"));

        JsonNode report = JSON.readTree(out.toString());
        assertEquals("handful", report.at("/tasks/0/family").asText());
        assertEquals(3, report.at("/all/statuses/insufficient").asInt());
    }

    @ParameterizedTest
    @CsvSource({
        "simulate --family cave, lshape",
        "simulate --family outline, --outlines",
        "simulate --outlines absent.jsonl, absent.jsonl",
        "simulate --pings 0, --pings",
        "evaluate --count -1, --count",
        "evaluate --no-odometry, --family",
    })
    void aMistakeGetsOneLineWithItsCure(String line, String cure) {
        assertEquals(2, run((Object[]) line.split(" ")));

        assertEquals(1, err.toString().lines().count());
        assertTrue(err.toString().contains(cure), err.toString());
    }

    private int run(Object... arguments) {
        out = new StringWriter();
        err = new StringWriter();
        return Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
