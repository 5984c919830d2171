package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;

/** Earlier surveys, over HTTP. */
class SurveysTest {
    private static final String TWO_ROOMS = """
            {"format": 1, "status": "partial", "rooms": [
              {"id": "r0", "outline": [[0, 0], [4, 0], [4, 3], [0, 3]], "closed": true},
              {"id": "r1", "outline": [[4, 0], [7, 0], [7, 3], [4, 3]], "closed": false}], "height": 2.5}""";

    @TempDir
    Path state;

    @Test
    void anEarlierSurveyIsListedOpenedDownloadedAndDeleted() throws Exception {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            Client client = rig.client();
            client.pingAt(1, 2);
            client.pingAt(1, 2);
            Path old = client.survey();
            Files.setLastModifiedTime(
                    old.resolve("ping-001.wav"), FileTime.from(Instant.parse("2025-03-04T05:06:07Z")));
            client.post("survey").ok();

            JsonNode map = client.get("surveys/survey-0001/map").ok();
            assertEquals(List.of("ping-000", "ping-001"), map.get("waypoints").findValuesAsText("id"));
            assertEquals(
                    0, client.get("surveys/current/map").ok().get("waypoints").size());
            JsonNode list = client.get("surveys").ok().get("surveys");
            assertEquals(List.of("survey-0002", "survey-0001"), list.findValuesAsText("id"));
            assertEquals(List.of("true", "false"), list.findValuesAsText("current"));
            assertEquals("2025-03-04T05:06:07Z", list.at("/1/date").asText());
            assertEquals(2, list.at("/1/pings").asInt());
            assertEquals(map.get("status"), list.at("/1/status"));
            assertTrue(list.at("/1/bytes").asLong() > 2 * Files.size(old.resolve("ping-000.wav")));

            byte[] zip = client.get("surveys/survey-0001/survey.zip").response().body();
            assertEquals(
                    "survey-0001/odometry.csv",
                    new ZipInputStream(new ByteArrayInputStream(zip))
                            .getNextEntry()
                            .getName());

            client.delete("surveys/survey-0001").ok();
            assertEquals(List.of(".lock", "survey-0002"), Disk.namesIn(state));
            client.delete("surveys/survey-0001").error(404);
            client.get("surveys/.lock/survey.zip").error(404);
        }
    }

    @Test
    void aSurveyThatEndedWithoutItsMapIsMappedOnceItIsListed() throws Exception {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            rig.client().pingAt(1, 2);
        }
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "temperature_c = 25")) {
            Await.until(
                    "it has a status",
                    () -> rig.client()
                            .get("surveys")
                            .ok()
                            .at("/surveys/1/status")
                            .isTextual());
            Files.writeString(state.resolve("survey-0001/.map.json"), "\0\0\0");
            assertEquals(
                    1,
                    rig.client()
                            .get("surveys/survey-0001/map")
                            .ok()
                            .get("waypoints")
                            .size());
        }
    }

    @Test
    void deletingTheSurveyThatFillsTheCapBeginsAnother() throws IOException {
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.1")) {
            rig.client().pingAt(0, 0);
            rig.client().pingAt(0, 0);
            rig.client().post("ping").error(507);
            JsonNode status = rig.client().delete("surveys/survey-0001").ok();
            assertEquals("ready", status.get("state").asText());
            assertEquals(List.of(".lock", "survey-0002"), Disk.namesIn(state));
            assertEquals(0, rig.client().pingAt(0, 0).get("index").asInt());
        }
    }

    @Test
    void aRoomsNameLastsStaysTextAndIsNotWrittenOverADamagedFile() throws Exception {
        String name = "Küche <b>\"1\"</b> 🍳";
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            rig.client().pingAt(0, 0);
            rig.client().post("survey").ok();
            rig.client().get("surveys/survey-0001/map").ok();
            Files.writeString(state.resolve("survey-0001/.map.json"), TWO_ROOMS);
            String body = "{\"name\": \"" + name.replace("\"", "\\\"") + "\"}";
            assertEquals(
                    name,
                    rig.client()
                            .put("surveys/survey-0001/rooms/r1", body)
                            .ok()
                            .at("/names/r1")
                            .asText());
        }
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            Client client = rig.client();
            JsonNode map = client.get("surveys/survey-0001/map").ok();
            assertEquals(name, map.at("/rooms/1/name").asText());
            assertNull(map.at("/rooms/0").get("name"));
            assertEquals(2.5, map.get("height").asDouble());

            client.put("surveys/survey-0001/rooms/r2", "{\"name\": \"Hall\"}").error(404);
            client.put("surveys/current/rooms/r0", "{\"name\": \"Hall\"}").error(404);
            client.put("surveys/survey-0001/rooms/r0", "{\"name\": 5}").error(400);
            client.put("surveys/survey-0001/rooms/r0", "{\"name\": \"a\\nb\"}").error(400);
            assertTrue(client.put("surveys/survey-0001/rooms/r1", "{\"name\": \"\"}")
                    .ok()
                    .get("names")
                    .isEmpty());

            Path file = Files.writeString(state.resolve("survey-0001/rooms.json"), "{\"format\": 2}");
            assertTrue(client.put("surveys/survey-0001/rooms/r0", "{\"name\": \"Hall\"}")
                    .error(409)
                    .contains("newer"));
            assertEquals("{\"format\": 2}", Files.readString(file));
            assertFalse(client.get("surveys/survey-0001/map").ok().get("rooms").isEmpty());
        }
    }
}
