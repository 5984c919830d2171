package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.service.Frames;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.store.EchoCache;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;

/** What days of pings need, on surveys that are short enough for a test. */
class LongRunTest {
    private static final int PINGS_A_LAP = 60;
    private static final String SHORT_SURVEYS = "storage.max_pings = 200";

    private final BoxSonar sonar = BoxSonar.instant();
    private Pose odometry = place(0);
    private int driven;

    @TempDir
    Path state;

    @Test
    void aRolloverKeepsTheMapItsFrameAndTheNamesAndSoDoesARestartWithoutTheOldSurvey() throws Exception {
        try (Rig rig = Rig.start(state, sonar, SHORT_SURVEYS)) {
            Path first = rig.client().survey();
            Files.writeString(first.resolve("rooms.json"), "{\"format\": 1, \"names\": []}");
            while (driven <= 200) {
                drive(rig);
            }
            Await.until("the next survey takes over", () -> {
                PingResult ping = drive(rig);
                assertEquals(String.format(Locale.ROOT, "ping-%03d", driven - 1), ping.id());
                assertEquals(odometry, ping.odometry());
                rest();
                return !rig.client().survey().equals(first);
            });
            assertTrue(rig.service().status().pings() <= driven - 100);
            assertTrue(odometry.position().distanceTo(place(driven - 1).position()) > 0.3, "the odometry has drifted");
            assertIsTheBoxWithTheRobotInItsPlace(rig);
            assertTrue(Files.exists(rig.client().survey().resolve("rooms.json")));
            assertTrue(rig.client()
                            .get("surveys/survey-0001/map")
                            .ok()
                            .get("waypoints")
                            .size()
                    > 200);
            rig.client().delete("surveys/survey-0001").ok();
        }
        try (Rig rig = Rig.start(state, sonar, SHORT_SURVEYS)) {
            assertEquals(state.resolve("survey-0002"), rig.client().survey());
            assertIsTheBoxWithTheRobotInItsPlace(rig);
        }
    }

    @Test
    void aParkedRobotStopsStoringUntilItsEchoesMoveThoughItsOdometryNeverDoes() throws Exception {
        try (Rig rig = Rig.start(state, sonar, "trigger.mode = 'interval'")) {
            Await.until("it is parked", () -> {
                rig.service().odometry(Frames.ORIGIN, System.nanoTime());
                return rig.client().status().get("parked").asBoolean();
            });
            int stored = rig.service().status().pings();
            Thread.sleep(800);
            assertEquals(stored, rig.service().status().pings());
            assertEquals(stored, rig.client().pingAt(0, 0).get("index").asInt(), "a requested ping is always stored");

            sonar.xAtNanos = nanos -> 1.33;
            sonar.y = 1.6;
            Await.until("it stores again", () -> rig.service().status().pings() > stored + 1);
        }
    }

    @Test
    void eventsCarryAThinnedPathWhileTheMapStaysWhole() throws IOException {
        int pings = 2100;
        storeSilentPings(pings);
        try (Rig rig = Rig.start(state, sonar);
                Stream<String> events = rig.client()
                        .send("GET", "/api/events", "", HttpResponse.BodyHandlers.ofLines())
                        .body()) {
            String data = events.dropWhile(line -> !line.equals("event: map"))
                    .skip(1)
                    .findFirst()
                    .orElseThrow();
            JsonNode event = new ObjectMapper().readTree(data.substring("data: ".length()));
            assertEquals(pings, event.at("/thinned_from/waypoints").asInt());
            List<String> ids = event.get("waypoints").findValuesAsText("id");
            assertTrue(ids.size() <= 2000 && event.get("rejected").size() <= 2000);
            assertEquals("ping-2099", ids.get(ids.size() - 1));

            Client.Answer whole = rig.client().get("map");
            assertEquals(pings, whole.ok().get("waypoints").size());
            assertFalse(whole.response().headers().firstValue("Content-Length").isPresent(), "it is streamed");
        }
    }

    @Test
    void aKillDuringStartUpLosesNothing() throws Exception {
        int pings = 300;
        Path survey = storeSilentPings(pings);
        Path cache = survey.resolve(".echoes");
        Files.delete(cache);
        Files.createDirectories(state.resolve(".scratch-survey-0000/half"));
        Process process = ServiceProcess.launch(state, false);
        try {
            Await.until("the replay has begun", () -> cache.toFile().length() > 0);
        } finally {
            process.toHandle().destroyForcibly();
        }
        assertEquals(-1, process.getInputStream().read(), "it was not ready yet");
        process.onExit().join();
        try (Rig rig = Rig.start(state, sonar)) {
            assertEquals(pings, rig.client().get("map").ok().get("waypoints").size());
            assertEquals("ping-300", rig.client().pingAt(0, 0).get("id").asText());
            assertEquals(List.of(".lock", "survey-0001"), Disk.namesIn(state));
        }
    }

    /** Along the laps, with echoes in the cache. Silence keeps the mapping quick. */
    private Path storeSilentPings(int count) throws IOException {
        Path survey = state.resolve("survey-0001");
        sonar.speakerGain = 0;
        try (Rig rig = Rig.start(state, sonar)) {
            rig.client().pingAt(0, 0);
        }
        Path silence = Files.move(survey.resolve("ping-000.wav"), survey.resolve(".silence"));
        Files.delete(survey.resolve(".echoes"));
        StringBuilder rows = new StringBuilder("ping,x,y,z,yaw,time\n");
        for (int i = 0; i < count; i++) {
            String id = String.format(Locale.ROOT, "ping-%03d", i);
            new EchoCache(survey)
                    .add(Files.createLink(survey.resolve(id + ".wav"), silence), PingEchoes.rejected("silent"));
            rows.append(String.format(
                    Locale.ROOT, "%s,%f,%f,0,%f,%.3f\n", id, place(i).x(), place(i).y(), place(i).yaw(), i / 4.0));
        }
        Files.writeString(survey.resolve("odometry.csv"), rows);
        return survey;
    }

    /** One step on, with odometry that overstates distance by 1% and veers by half a degree a metre. */
    private PingResult drive(Rig rig) {
        Pose here = place(driven);
        Pose step = Frames.compose(Frames.inverse(place(Math.max(0, driven - 1))), here);
        double veer = 0.009 * step.position().length();
        odometry = Frames.compose(odometry, new Pose(1.01 * step.x(), 1.01 * step.y(), 0, step.yaw() + veer));
        sonar.xAtNanos = nanos -> here.x();
        sonar.y = here.y();
        driven++;
        return rig.service().ping(odometry);
    }

    /** A real robot pings far more slowly than the service maps. */
    private static void rest() {
        LockSupport.parkNanos(250_000_000);
    }

    private void assertIsTheBoxWithTheRobotInItsPlace(Rig rig) throws InterruptedException {
        for (int i = 0; i < 5; i++) {
            drive(rig);
        }
        Await.until(
                "the room is closed", () -> rig.service().map().snapshot().map().status() == Status.UNIQUE);
        RoomMap map = rig.service().map().snapshot().map();
        FieldFaultsTest.assertIsTheBox(map, 0.05);
        assertEquals(
                0,
                map.waypoints()
                        .get(map.waypoints().size() - 1)
                        .position()
                        .distanceTo(place(driven - 1).position()),
                0.05);
    }

    /** On an ellipse, facing the way of travel. */
    private static Pose place(int ping) {
        double angle = 2 * Math.PI * ping / PINGS_A_LAP;
        return new Pose(
                2.5 + 1.6 * Math.cos(angle),
                1.8 + 0.9 * Math.sin(angle),
                0,
                Math.atan2(0.9 * Math.cos(angle), -1.6 * Math.sin(angle)));
    }
}
