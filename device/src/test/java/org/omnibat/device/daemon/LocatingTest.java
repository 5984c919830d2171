package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.service.Frames;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Locating and going on in a typed plan of the box room. That fits both ways round, so it takes a hint. */
class LocatingTest {
    private static final String PLAN = "{rooms: [{name: 'Hall', outline: [[0, 0], [5, 0], [5, 3.6], [0, 3.6]]}]}";
    private static final int PINGS_TO_FIND = 14;

    @TempDir
    Path folder;

    private final BoxSonar sonar = BoxSonar.instant();
    private Path state;
    private Path plan;
    private int steps;

    @BeforeEach
    void typeThePlan() throws IOException {
        state = folder.resolve("state");
        plan = Files.writeString(folder.resolve("plan.json"), PLAN);
    }

    @Test
    void isLostUntilAHintAndStoresNothing() throws IOException {
        try (Rig rig = start()) {
            Client client = rig.client();
            JsonNode status = client.status();
            assertEquals(
                    "ready locating",
                    status.get("state").asText() + " " + status.get("mode").asText());
            assertEquals("plan.json", status.at("/location/map").asText());
            assertEquals("Hall", client.get("map").ok().at("/rooms/0/name").asText());
            assertTrue(drive(client, PINGS_TO_FIND).get("pose").isNull());
            assertTrue(client.status().at("/location/lost").asBoolean());

            hint(client);
            drive(client, PINGS_TO_FIND);
            assertFound(client);
            JsonNode covariance = client.status().at("/location/covariance");
            assertEquals(9, covariance.size());
            assertTrue(covariance.get(8).asDouble() > 0 && covariance.get(8).asDouble() < 0.01, covariance::toString);

            assertTrue(hint(client).at("/location/lost").asBoolean());
            assertEquals(List.of(".lock"), Disk.namesIn(state));
        }
    }

    @Test
    void aChoiceOutlastsARestartButNotAChangeOfTheSetting() throws IOException {
        try (Rig rig = start()) {
            assertTrue(rig.client().post("survey").ok().get("location").isNull());
            drive(rig.client(), 2);
        }
        try (Rig rig = start()) {
            assertEquals("mapping", rig.client().status().get("mode").asText());
            assertEquals(2, rig.client().status().get("pings").asInt());
        }
        plan = Files.copy(plan, folder.resolve("other.json"));
        try (Rig rig = start()) {
            assertEquals("other.json", rig.client().status().at("/location/map").asText());
            assertEquals(List.of(".lock", "survey-0001"), Disk.namesIn(state));
        }
    }

    @Test
    void aMissingOrBadMapIsAFaultUntilItIsMended() throws IOException {
        Files.delete(plan);
        try (Rig rig = start()) {
            Client client = rig.client();
            assertEquals("fault", client.status().get("state").asText());
            assertTrue(client.post("ping").error(503).contains("plan.json"));
            Files.writeString(plan, "{walls: [{id: 'lonely', corners: [[0, 0], [5, 0]]}]}");
            assertTrue(client.post("locate").error(409).contains("lonely"));

            Files.writeString(plan, PLAN);
            drive(client, 1);
            assertEquals("ready", client.status().get("state").asText());
        }
    }

    @Test
    void aDamagedChoiceIsAFaultThatANewChoiceMends() throws IOException {
        Files.writeString(Files.createDirectories(state).resolve("mode.json"), "{\"locating\": tr");
        try (Rig rig = Rig.start(state, sonar)) {
            assertTrue(rig.client().status().get("problem").asText().contains("mode.json"));
            assertEquals("ready", rig.client().post("survey").ok().get("state").asText());
            assertEquals(List.of(".lock", "survey-0001"), Disk.namesIn(state));
        }
    }

    @Test
    void aRefusedRequestChangesNothing() throws IOException {
        try (Rig rig = Rig.start(state, sonar)) {
            Client client = rig.client();
            drive(client, 2);
            JsonNode before = client.status();
            for (String route : List.of("locate", "extend")) {
                assertTrue(client.post(route).error(404).contains("locate.map"));
                assertTrue(
                        client.post(route, "{\"map\": \"current\"}").error(409).contains("guesses"));
                client.post(route, "{\"map\": \"../plan.json\"}").error(404);
                client.post(route, "{\"survey\": \"current\"}").error(400);
            }
            client.post("hint", "{\"x\": 1, \"y\": 1}").error(409);
            client.post("hint", "{\"x\": 1, \"y\": 1, \"sigma\": -1}").error(400);
            assertEquals(before, client.status());
            assertEquals(List.of(".lock", "survey-0001"), Disk.namesIn(state));
        }
    }

    @Test
    void recordsWhenAskedAndGoesOnLocatingAtTheCap() throws IOException {
        try (Rig rig = start("locate.record = true", "storage.max_mb = 0.2")) {
            Client client = rig.client();
            hint(client);
            assertEquals("ping-000", drive(client, 1).get("id").asText());
            assertEquals("heard-14", drive(client, PINGS_TO_FIND).get("id").asText());

            assertFound(client);
            assertEquals("not-recording", client.status().at("/warnings/0/kind").asText());
            assertNotNull(
                    Survey.open(client.survey(), warning -> {}).pings().get(2).odometry());
            client.post("survey").error(507);
            assertFound(client);
        }
    }

    @Test
    void aSurveyThatGoesOnKeepsItsMapAndItsHintOverRestartsAndARollover() throws Exception {
        try (Rig rig = start()) {
            assertEquals(
                    "extending", rig.client().post("extend").ok().get("mode").asText());
        }
        Files.delete(plan);
        try (Rig rig = start()) {
            drive(rig.client(), 5);
            assertEquals(0, rig.client().get("map").ok().get("waypoints").size());
            hint(rig.client());
            drive(rig.client(), PINGS_TO_FIND);
            assertFound(rig.client());
        }
        try (Rig rig = start("storage.max_pings = 100")) {
            Client client = rig.client();
            assertFound(client);
            assertEquals(steps, client.get("map").ok().get("waypoints").size());
            Path first = client.survey();
            drive(client, 101 - steps);
            Await.until(
                    "it has rolled over",
                    () -> drive(client, 1) != null && !client.survey().equals(first));
            assertFound(client);
            assertEquals("Hall", client.get("map").ok().at("/rooms/0/name").asText());
        }
    }

    @Test
    void aHintIsOfTheAxleAndAllowsForTheMountingThatTheMapHas() throws IOException {
        String own = MapJson.of(SavedMap.read(plan, warning -> {}).map(), 0);
        ObjectNode mounted = (ObjectNode) new ObjectMapper().readTree(own);
        mounted.putObject("odometry_drift").putArray("mount_offset").add(0.2).add(0);
        Files.writeString(plan, mounted.toString());
        try (Rig rig = start()) {
            rig.client().post("extend").ok();
            rig.client().post("hint", json(new Pose(2, 1, 0, Math.PI / 2))).ok();

            Hint noted = StartFiles.read(rig.client().survey()).hints().get(StartMap.BEFORE_ANY);
            assertEquals(0, noted.pose().position().distanceTo(new Vector3(2, 1.2, 0)), 1e-3);
        }
    }

    private Rig start(String... more) {
        return Rig.start(state, sonar, "locate.map = '" + plan + "'", String.join("\n", more));
    }

    /** Round a circle off the room's middle. */
    private static Pose truthAt(int step) {
        double angle = 0.15 * step;
        return new Pose(2.1 + Math.cos(angle), 1.6 + Math.sin(angle), 0, angle + Math.PI / 2);
    }

    /** Gives the last ping. The odometry has a frame of its own. */
    private JsonNode drive(Client client, int pings) {
        JsonNode last = MissingNode.getInstance();
        for (int i = 0; i < pings; i++) {
            Pose truth = truthAt(++steps);
            sonar.xAtNanos = nanos -> truth.x();
            sonar.y = truth.y();
            last = client.post("ping", json(Frames.compose(new Pose(7, -3, 0, 2), truth)))
                    .ok();
        }
        return last;
    }

    private JsonNode hint(Client client) {
        return client.post("hint", json(Frames.compose(truthAt(steps), new Pose(0.2, -0.1, 0, 0.1))))
                .ok();
    }

    private void assertFound(Client client) {
        JsonNode location = client.status().get("location");
        assertFalse(location.get("lost").asBoolean());
        assertEquals(truthAt(steps).x(), location.at("/pose/position/0").asDouble(), 0.03);
        assertEquals(truthAt(steps).y(), location.at("/pose/position/1").asDouble(), 0.03);
        assertEquals(
                0,
                Math.IEEEremainder(
                        location.at("/pose/yaw").asDouble() - truthAt(steps).yaw(), 2 * Math.PI),
                0.1);
    }

    private static String json(Pose pose) {
        return Json.object(json -> json.put("x", pose.x()).put("y", pose.y()).put("yaw", pose.yaw()));
    }
}
