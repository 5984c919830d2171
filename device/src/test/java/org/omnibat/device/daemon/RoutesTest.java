package org.omnibat.device.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.survey.Survey;
import org.omnibat.dsp.Echo;

class RoutesTest {
    private final BoxSonar sonar = BoxSonar.instant();
    private Path state;
    private Rig rig;
    private Client client;

    @BeforeEach
    void start(@TempDir Path folder) {
        state = folder;
        rig = Rig.start(state, sonar);
        client = rig.client();
    }

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void anAnsweredPingIsInTheMapTheProfileAndTheEchogram() {
        assertTrue(client.get("profile").ok().get("id").isNull());
        client.pingAt(1.2, 1.9);
        JsonNode ping = client.pingAt(1.2, 1.9);
        assertEquals(
                List.of("ping-000", "ping-001"),
                client.get("map").ok().get("waypoints").findValuesAsText("id"));
        assertEquals(1.2, ping.at("/pose/position/0").asDouble(), 0.02);
        assertEquals(ping.get("echoes"), client.get("profile").ok().get("echoes"));
        assertEquals(List.of("ping-001"), client.get("echogram?from=1").ok().findValuesAsText("id"));
        client.get("echogram?from=x").error(400);
    }

    @Test
    void aNewSurveyStartsAnEmptyMapAndKeepsTheOld() {
        client.pingAt(0, 0);
        Path old = client.survey();
        JsonNode status = client.post("survey").ok();
        assertNotEquals(old.toString(), status.get("survey").asText());
        assertEquals(0, client.get("map").ok().get("waypoints").size());
        assertEquals("ping-000", client.pingAt(0, 0).get("id").asText());
        assertTrue(Files.exists(old.resolve("ping-000.wav")));
    }

    @Test
    void downloadsHoldTheMapAndTheWholeSurvey() throws IOException {
        client.pingAt(1.2, 1.9);
        assertTrue(text("files/map.svg").contains("<svg"));
        assertTrue(text("files/trajectory.tum").contains(" 1.2"));
        client.get("files/map.obj").error(404);
        List<String> names = new ArrayList<>();
        byte[] bytes = client.get("files/survey.zip").response().body();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                assertArrayEquals(Files.readAllBytes(state.resolve(entry.getName())), zip.readAllBytes());
                names.add(entry.getName().replace("survey-0001/", ""));
            }
        }
        assertEquals(List.of("odometry.csv", "ping-000.wav", "probe.wav", "survey.toml"), names);
    }

    @Test
    @Timeout(60)
    void theEventStreamTellsOfPingsMapsAndStates() {
        try (Stream<String> stream = client.send("GET", "/api/events", "", HttpResponse.BodyHandlers.ofLines())
                .body()) {
            Iterator<String> lines = stream.iterator();
            awaitEvent(lines, "status", "\"ready\"");
            client.pingAt(0, 0);
            awaitEvent(lines, "ping", "ping-000");
            client.pingAt(0, 0);
            awaitEvent(lines, "map", "ping-001");
            client.post("pause").ok();
            awaitEvent(lines, "status", "\"paused\"");
        }
    }

    @Test
    void aCalibrationBeginsASurveyThatReplaysAsItWasHeardAndAFailedOneChangesNothing() throws IOException {
        client.pingAt(0, 0);
        Path uncalibrated = client.survey();
        JsonNode outcome = client.post("calibration").ok().get("outcome");
        assertTrue(outcome.get("ok").asBoolean(), outcome.toString());
        Path survey = client.survey();
        assertNotEquals(uncalibrated, survey);
        List<Echo> live = rig.service().ping(null).echoes().echoes();
        assertFalse(live.isEmpty());
        Survey stored = Survey.open(survey, warning -> {});
        stored.replayInto(new Pipeline(stored.setup()), replayed -> assertEquals(live, replayed.echoes()));

        sonar.speakerGain = 0;
        assertFalse(client.post("calibration").ok().at("/outcome/ok").asBoolean());
        assertEquals(-1, Files.mismatch(state.resolve("calibration.json"), survey.resolve("calibration.json")));
        rig.close();
        rig = Rig.start(state, sonar);
        assertEquals(survey, rig.client().survey());
        assertTrue(rig.client().status().get("calibrated").asBoolean());
    }

    @Test
    void wrongRequestsAreToldWhatIsWrongAndPingNothing() {
        assertTrue(client.post("ping", "{\"x\": 1, \"y\": 2}").error(400).contains("yaw"));
        assertTrue(client.post("odometry", "x=1").error(400).contains("JSON"));
        assertTrue(client.post("calibration", "{\"wall_distance_m\": 100}")
                .error(400)
                .contains("metres"));
        assertTrue(client.post("calibration", "{\"wall\": 1}").error(400).contains("wall_distance_m"));
        assertTrue(client.post("ping", " ".repeat(5000)).error(413).contains("4096"));
        assertTrue(client.get("ping").error(405).contains("POST"));
        client.get("nothing").error(404);
        assertEquals(0, client.status().get("pings").asInt());
    }

    private String text(String route) {
        return new String(client.get(route).response().body(), UTF_8);
    }

    private static void awaitEvent(Iterator<String> lines, String name, String part) {
        boolean found = false;
        while (!found) {
            found = lines.next().equals("event: " + name) && lines.next().contains(part);
        }
    }
}
