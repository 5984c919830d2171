package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.InputException;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.pipeline.Echogram;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.store.Folders;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Wall;

class NothingLostTest {
    /** Each costs the start of a JVM. Raise it with -Domnibat.kills=200. */
    private static final int KILLS = Integer.getInteger("omnibat.kills", 10);

    @TempDir
    Path state;

    @Test
    void everyAnsweredPingOutlivesKillsAtRandomMoments() throws IOException {
        Random random = new Random(1);
        List<String> answered = new ArrayList<>();
        for (int i = 0; i < KILLS; i++) {
            try (ServiceProcess service = ServiceProcess.start(state, true)) {
                answered.add(service.output().readLine());
                LockSupport.parkNanos(random.nextInt(60_000_000));
                service.kill();
                service.output().lines().forEach(answered::add);
            }
        }
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            assertEquals(state.resolve("survey-0001"), rig.client().survey());
            List<RecordedPing> stored = pingsIn(rig.client().survey());
            List<String> found = stored.stream()
                    .map(ping -> ping.id() + " " + ping.odometry().x())
                    .toList();
            assertTrue(found.containsAll(answered), found + " lacks some of " + answered);
            assertEquals(
                    1,
                    stored.stream()
                            .map(ping -> Wav.read(ping.file()).frames())
                            .distinct()
                            .count());
            assertEquals(
                    stored.size(), rig.client().get("map").ok().get("waypoints").size());
        }
    }

    @Test
    void goesOnAfterATornRecordingAndATornRow() throws IOException {
        Path survey = record(3);
        cutShort(survey.resolve("ping-002.wav"), 30);
        Files.writeString(
                survey.resolve("odometry.csv"), Files.readString(survey.resolve("odometry.csv")) + "ping-003,1.\0\0");
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            assertEquals("ping-003", rig.client().pingAt(1.2, 0).get("id").asText());
            JsonNode map = rig.client().get("map").ok();
            assertEquals(4, map.get("waypoints").size());
            assertEquals(List.of("ping-002"), map.get("rejected").findValuesAsText("id"));
            assertEquals(4, pingsIn(survey).size());
        }
    }

    @Test
    void aFullDiskIsReportedAndDestroysNothing() throws Exception {
        Path survey = record(2);
        byte[] journal = Files.readAllBytes(survey.resolve("odometry.csv"));
        List<Path> files = list(survey);
        try (ServiceProcess service = ServiceProcess.start(state, false)) {
            for (int limit : new int[] {journal.length + 10, 20_000}) {
                service.limitFileSize(Integer.toString(limit));
                assertTrue(service.client().post("ping").error(507).startsWith("cannot write to " + state));
                assertEquals("fault", service.client().status().get("state").asText());
                assertArrayEquals(journal, Files.readAllBytes(survey.resolve("odometry.csv")));
            }
            service.limitFileSize("unlimited");
            assertEquals("ping-002", service.client().pingAt(1.2, 0).get("id").asText());
            assertEquals("ready", service.client().status().get("state").asText());
            assertTrue(list(survey).containsAll(files));
            assertEquals(files.size() + 1, list(survey).size());
        }
    }

    @Test
    void theCapStopsRecordingUntilTheOwnerMakesRoom() throws IOException {
        Path old = record(3);
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.16")) {
            rig.client().post("survey").ok();
            rig.client().get("surveys/survey-0001/map").ok();
            rig.client().pingAt(0, 0);
            assertTrue(rig.client().post("ping").error(507).contains("storage.max_mb"));
            assertTrue(rig.client().status().at("/disk/used_bytes").asLong() <= 160_000);
            assertEquals(3, pingsIn(old).size());
            Folders.delete(old);
            assertEquals("ping-001", rig.client().pingAt(0, 0).get("id").asText());
        }
    }

    @Test
    void aServiceThatStartsAtItsCapDoesNotCallItselfReady() {
        record(2);
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.1")) {
            assertEquals("fault", rig.client().status().get("state").asText());
            assertEquals(2, rig.client().get("map").ok().get("waypoints").size());
        }
    }

    @Test
    void deleteOldestCostsFinishedSurveysButNeverTheCurrentOne() {
        Path old = record(3);
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.16", "storage.delete_oldest = true")) {
            rig.client().post("survey").ok();
            for (int i = 0; i < 4; i++) {
                rig.client().pingAt(0, 0);
            }
            assertFalse(Files.exists(old));
            rig.client().post("ping").error(507);
            assertEquals(4, pingsIn(rig.client().survey()).size());
        }
    }

    @Test
    void changedSettingsBeginANewSurveyAndKeepTheOld() {
        Path last = record(1);
        List<String> settings = new ArrayList<>();
        for (String change : List.of("temperature_c = 25", "probe.low_hz = 3000", "audio.level = 0.2")) {
            settings.add(change);
            Path old = last;
            last = record(1, settings.toArray(String[]::new));
            assertNotEquals(old, last, change);
            assertEquals(1, pingsIn(old).size());
        }
        settings.add("trigger.distance_m = 1");
        assertEquals(last, record(1, settings.toArray(String[]::new)));
    }

    @Test
    void aSurveyThatCannotBeReadIsKeptAndTheServiceStarts() throws IOException {
        Path damaged = record(1);
        cutShort(damaged.resolve("probe.wav"), 10);
        assertNotEquals(damaged, record(1));
        assertTrue(Files.exists(damaged.resolve("ping-000.wav")));
    }

    @Test
    void aLongSurveyComesBackWholeWithOrWithoutItsCachedEchoes() throws IOException {
        Path survey = record(1);
        for (int i = 1; i < 210; i++) {
            Files.createLink(
                    survey.resolve(String.format(Locale.ROOT, "ping-%03d.wav", i)), survey.resolve("ping-000.wav"));
        }
        for (int start = 0; start < 2; start++) {
            try (Rig rig = Rig.start(state, BoxSonar.instant())) {
                Echogram echogram = rig.service().map().echogram();
                assertEquals(210, echogram.pings());
                // Only a ping that was heard again has a profile.
                assertEquals(
                        start == 0, echogram.overview().get(9).heard().profile().salience().length > 0);
                assertTrue(echogram.recent().stream()
                        .allMatch(ping -> ping.heard().profile().salience().length > 0));
                assertTrue(echogram.overview().stream()
                        .noneMatch(ping -> ping.heard().echoes().isEmpty()));
            }
        }
    }

    @Test
    void aRestartedServiceIsReadyWithItsMapSettled() {
        BoxSonar sonar = BoxSonar.instant();
        Path survey;
        try (Rig rig = Rig.start(state, sonar)) {
            for (int i = 0; i < 30; i++) {
                Pose pose = new Pose(2.1 + Math.cos(0.15 * i), 1.6 + Math.sin(0.15 * i), 0, 0.15 * i + Math.PI / 2);
                sonar.xAtNanos = nanos -> pose.x();
                sonar.y = pose.y();
                rig.service().ping(pose);
            }
            survey = rig.client().survey();
        }
        Survey stored = Survey.open(survey, warning -> {});
        Pipeline pipeline = new Pipeline(stored.setup(), null, Runnable::run);
        stored.replayInto(pipeline, heard -> {});
        List<Wall> unsettled = pipeline.map().walls();
        List<Wall> settled = pipeline.finish().walls();
        assertNotEquals(unsettled, settled);
        try (Rig rig = Rig.start(state, sonar)) {
            assertEquals(settled, rig.service().map().snapshot().map().walls());
        }
    }

    @Test
    void aSecondServiceCannotShareTheFolder() {
        try (Rig first = Rig.start(state, BoxSonar.instant())) {
            InputException refusal = assertThrows(InputException.class, () -> Rig.start(state, BoxSonar.instant()));
            assertTrue(refusal.getMessage().contains("another omnibat"));
            first.client().pingAt(0, 0);
        }
    }

    private Path record(int pings, String... settings) {
        try (Rig rig = Rig.start(state, BoxSonar.instant(), settings)) {
            for (int i = 0; i < pings; i++) {
                rig.client().pingAt(1.2, 0);
            }
            return rig.client().survey();
        }
    }

    private static List<RecordedPing> pingsIn(Path survey) {
        return Survey.open(survey, warning -> fail(warning)).pings();
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static void cutShort(Path file, int bytes) throws IOException {
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), bytes));
    }
}
