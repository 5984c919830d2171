package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorCommandsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void mapReadsWhatSimulateWrites() throws IOException {
        succeed("simulate", "--family", "flying", "--seed", 4, "--count", 2, "--pings", 6, "--out", folder);
        JsonNode truth = JSON.readTree(folder.resolve("flying-5/truth.json").toFile());

        JsonNode map = JSON.readTree(succeed("map", folder.resolve("flying-5"), "--json"));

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
        succeed("simulate", "--pings", 3, "--out", folder);
        succeed("simulate", "--pings", 2, "--out", folder);

        assertTrue(Files.exists(folder.resolve("polygon-1/ping-001.wav")));
        assertTrue(Files.notExists(folder.resolve("polygon-1/ping-002.wav")));
    }

    @Test
    void simulateSparesARecordedSurveyEvenWithATruthOfItsOwn() throws IOException {
        Path recording = Files.createDirectory(folder.resolve("polygon-1")).resolve("ping-000.wav");
        Files.writeString(recording, "precious");
        Files.writeString(recording.resolveSibling("truth.json"), "{\"format\":1,\"dimension\":2}");

        Invocation.of("simulate", "--out", folder).assertFailed(2, "polygon-1", "--out");

        assertEquals("precious", Files.readString(recording));
    }

    @Test
    void demoMapsItsRoomAndDrawsItOverTheTruth() throws IOException {
        String text = succeed("demo", "--one-room", "--out", folder);

        assertTrue(text.contains("status: unique\n") && text.contains("walls found, 0 false"), text);
        assertTrue(Files.readString(folder.resolve("map.svg")).contains("Room r0"));
        assertTrue(Files.readString(folder.resolve("map-and-truth.svg")).contains("truth"));
        assertTrue(Files.readString(folder.resolve("echogram.svg")).startsWith("<svg"));
    }

    @Test
    void demoToursAFlatAndGivesEachRoomWithItsSizeAndError() {
        String text = succeed("demo", "--out", folder);

        assertTrue(
                text.lines()
                                .filter(line ->
                                        line.matches(" *r\\d: .* m², .*; off by [-+]\\d\\d? and [-+]\\d\\d? mm"))
                                .count()
                        >= 5,
                text);
        assertTrue(text.contains(" 0 wrongly closed"), text);
    }

    @Test
    void demoStillReportsWhereItCannotDraw() throws IOException {
        Invocation demo =
                Invocation.of("demo", "--family", "handful", "--out", Files.createFile(folder.resolve("file")));

        assertEquals(0, demo.status());
        assertTrue(demo.out().contains("status: "), demo.out());
        assertTrue(demo.err().contains("no pictures"), demo.err());
    }

    @Test
    void demoPutsNoPictureAmongAnotherMapsFiles() throws IOException {
        Files.writeString(folder.resolve("map.json"), "{}");
        Files.writeString(folder.resolve("map.svg"), "kept");

        Invocation demo = Invocation.of("demo", "--family", "handful", "--out", folder);

        assertTrue(demo.err().contains("holds another map"), demo.err());
        assertEquals("kept", Files.readString(folder.resolve("map.svg")));
    }

    @Test
    void evaluateCountsEverySurvey() throws IOException {
        JsonNode report = JSON.readTree(succeed("evaluate", "--family", "handful", "--count", 3, "--json"));

        assertEquals("handful", report.at("/tasks/0/family").asText());
        assertEquals(3, report.at("/all/statuses/insufficient").asInt());
    }

    @Test
    void evaluateScoresAHomeAfterEveryPing() throws IOException {
        JsonNode report =
                JSON.readTree(succeed("evaluate", "--family", "vacant", "--count", 1, "--every-ping", "--json"));

        assertEquals("vacant", report.at("/homes/0/family").asText());
        assertEquals(1, report.at("/all_homes/toured_rooms").asInt());
        assertTrue(report.at("/homes/0/false_claims_on_the_way").isArray());
    }

    @Test
    void benchGivesItsFiguresAndLeavesNothingBehind() throws IOException {
        String lines = succeed("bench", "latency", "--live-pings", 2, "--scratch", folder, "--json");

        JsonNode figure = JSON.readTree(lines.lines().findFirst().orElseThrow());
        assertEquals("latency_p99", figure.get("figure").asText());
        assertTrue(figure.get("value").asDouble() > 0);
        assertEquals(
                figure.get("value").asDouble() <= 50,
                figure.get("within_budget").asBoolean());
        assertEquals(0, folder.toFile().list().length);
    }

    @ParameterizedTest
    @CsvSource({
        "simulate --family cave, lshape",
        "simulate --family outline, --outlines",
        "simulate --outlines absent.jsonl, absent.jsonl",
        "simulate --pings 0, --pings",
        "evaluate --count -1, --count",
        "evaluate --no-odometry, --family",
        "bench --pings 10, 300",
        "bench --home-pings 10, 300",
        "demo --flat --one-room, leave one out",
        "demo --flat --family lshape, --flat",
        "run --flat, --simulate",
        "bench dsp --scratch absent, absent",
    })
    void aMistakeGetsOneLineWithItsCure(String line, String cure) {
        Invocation.of((Object[]) line.split(" ")).assertFailed(2, cure);
    }

    private static String succeed(Object... arguments) {
        Invocation run = Invocation.of(arguments);
        assertEquals(0, run.status(), run.err());
        assertEquals("", run.err());
        return run.out();
    }
}
