package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.store.SurveyZip;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

class MapCommandTest {
    @TempDir
    Path root;

    private Path survey;

    @BeforeEach
    void record() throws IOException {
        survey = root.resolve("hall");
        SurveyFiles.write(Simulator.survey(Family.HANDFUL, 1), survey, () -> {});
    }

    @Test
    void printsTheStatusFirstAndWritesEveryFile() throws IOException {
        Path out = root.resolve("new/maps");

        Invocation run = Invocation.of("map", survey, "--out", out);

        assertEquals(new Invocation(0, run.out(), ""), run);
        assertTrue(run.out().startsWith("status: "));
        assertEquals(
                Set.of("map.json", "map.svg", "trajectory.tum", "map.yaml", "map.pgm", "echogram.svg"),
                Set.of(out.toFile().list()));
        assertEquals(map(), untimed(Files.readString(out.resolve("map.json"))));
    }

    @Test
    void saysWhenTheTemperatureWasOnlyAssumed() throws IOException {
        Files.writeString(survey.resolve("survey.toml"), "temperature_c = 20\n");
        assertFalse(Invocation.of("map", survey).out().contains("temperature:"));

        Files.writeString(survey.resolve("survey.toml"), "");
        Invocation run = Invocation.of("map", survey);

        assertTrue(run.out().contains("\ntemperature: 20 °C was assumed"), run.out());
        assertEquals("", run.err());
    }

    @Test
    void severalSurveysGetALineAndASubfolderEach() {
        Invocation run = Invocation.of("map", survey, survey.resolve("."), "--json", "--out", root.resolve("maps"));

        assertEquals(2, run.out().lines().count());
        assertEquals(
                Set.of("hall", "hall-2"), Set.of(root.resolve("maps").toFile().list()));
    }

    @Test
    void anUnreadablePingIsRejectedYetPlaced() throws IOException {
        Files.writeString(survey.resolve("ping-002.wav"), "");

        JsonNode map = map();

        assertEquals(List.of("ping-002"), map.get("rejected").findValuesAsText("id"));
        assertTrue(map.get("waypoints").findValuesAsText("id").contains("ping-002"));
    }

    @Test
    void aSpreadsheetsOdometryGivesTheSameMap() throws IOException {
        JsonNode clean = map();
        Path odometry = survey.resolve("odometry.csv");

        Files.writeString(
                odometry,
                "\uFEFFMonday\r\n\r\n"
                        + Files.readString(odometry).replace(',', ';').replace('.', ','));

        assertEquals(clean, map());
    }

    @Test
    void odometryCanBeLeftOut() throws IOException {
        assertEquals(
                List.of("odometry", "free"),
                List.of(
                        map().get("frame").asText(),
                        untimed(Invocation.of("map", survey, "--json", "--no-odometry")
                                        .out())
                                .get("frame")
                                .asText()));
    }

    @Test
    void aBadSurveyIsNamedAndTheOthersAreMapped() {
        Invocation run = Invocation.of("map", root.resolve("gone"), survey, root.resolve("lost"), "--json");

        assertEquals(2, run.status());
        assertEquals(1, run.out().lines().count());
        assertTrue(run.err().matches("(?s).*gone: no such file or folder.*\n.*lost: no such file.*"), run.err());
    }

    @Test
    void aZipGivesTheSameMap() throws IOException {
        Path zip = root.resolve("hall.zip");
        try (OutputStream out = Files.newOutputStream(zip)) {
            SurveyZip.write(survey, out);
        }

        assertEquals(map(), untimed(Invocation.of("map", zip, "--json").out()));
    }

    @Test
    void noFileOfAnEarlierMapStaysBesideTheNewOne() throws IOException {
        Path out = Files.createDirectory(root.resolve("out"));
        Files.writeString(out.resolve("map.obj"), "");
        Path distances =
                Files.writeString(out.resolve("mine.csv"), "ping,a,b,c\n0,1,1,3.4\n1,1,2,2.6\n2,2,1,2.8\n3,2,2,2\n");

        Invocation.of("map", survey, "--out", out);
        assertTrue(Files.exists(out.resolve("map.pgm")) && !Files.exists(out.resolve("map.obj")));

        Invocation.of("solve", distances, "--dimension", 2, "--out", out);
        assertEquals(
                Set.of("mine.csv", "map.json", "map.svg", "completed.csv", "equivalent.svg", "equivalent.jsonl"),
                Set.of(out.toFile().list()));
    }

    @Test
    void aFileIsNoSurvey() {
        Invocation.of("map", survey.resolve("probe.wav")).assertFailed(2, "a folder is needed");
    }

    @Test
    void aProbeThatIsWrongSilentUnreadableOrMissingIsNamed() throws IOException {
        Path probe = survey.resolve("probe.wav");

        Files.write(probe, Wav.encode(new Sweep(Sweep.Shape.LINEAR, 15_000, 3_000, 0.03).render(48_000, 0.5)));
        Invocation.of("map", survey).assertFailed(2, "probe.wav", "none of the recordings");
        Files.write(probe, Wav.encode(Sound.mono(new float[2_000], 48_000)));
        Invocation.of("map", survey).assertFailed(2, "probe.wav");
        Files.writeString(probe, "not sound at all");
        Invocation.of("map", survey).assertFailed(2, "probe.wav");
        Files.delete(probe);
        Invocation.of("map", survey).assertFailed(2, "probe.wav: no such file");
    }

    @Test
    void anOutputFolderThatCannotBeMadeIsNamedBeforeAnyWork() {
        Invocation.of("map", survey, "--out", survey.resolve("probe.wav")).assertFailed(2, "a folder is needed");
    }

    private JsonNode map() throws IOException {
        return untimed(Invocation.of("map", survey, "--json").out());
    }

    private static JsonNode untimed(String json) throws IOException {
        return ((ObjectNode) new ObjectMapper().readTree(json)).without("timing");
    }
}
