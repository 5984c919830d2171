package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;

/** What is refused changes nothing and makes no sound, and a fault leaves the service up. */
class RefusalsTest {
    @TempDir
    Path state;

    @Test
    void aNewSurveyAtTheCapLeavesTheMapAndTheSurveyAsTheyWere() throws IOException {
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.1")) {
            rig.client().pingAt(0, 0);
            rig.client().pingAt(0, 0);
            assertTrue(rig.client().post("survey").error(507).contains("storage.max_mb"));
            assertStillRecordsTheFirstSurvey(rig.client(), 2);
        }
    }

    @Test
    void soDoesOneOnAFullDisk() throws Exception {
        try (ServiceProcess service = ServiceProcess.start(state, false)) {
            service.client().pingAt(0, 0);
            service.limitFileSize("2000");
            service.client().post("survey").error(507);
            assertStillRecordsTheFirstSurvey(service.client(), 1);
        }
    }

    @Test
    void deleteOldestDeletesNothingForAPingThatStillWouldNotFitButMakesWayForANewSurvey() throws IOException {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            rig.client().pingAt(0, 0);
            rig.client().post("survey").ok();
            rig.client().pingAt(0, 0);
            rig.client().pingAt(0, 0);
        }
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "storage.max_mb = 0.1", "storage.delete_oldest = true")) {
            rig.client().post("ping").error(507);
            assertEquals(List.of(".lock", "survey-0001", "survey-0002"), Disk.namesIn(state));
            assertEquals("ready", rig.client().post("survey").ok().get("state").asText());
        }
    }

    @Test
    void aPausedServicePlaysNoTestPingAndNoCalibration() {
        BoxSonar sonar = BoxSonar.inRealTime();
        try (Rig rig = Rig.start(state, sonar)) {
            rig.client().post("pause").ok();
            for (String route : List.of("ping", "test", "calibration")) {
                assertTrue(rig.client().post(route).error(409).contains("paused"), route);
            }
            assertEquals(List.of(), sonar.sweptAtNanos());
        }
    }

    @Test
    void aPauseEndsACalibrationThatIsUnderWay() throws Exception {
        BoxSonar sonar = BoxSonar.inRealTime();
        sonar.gate = new CompletableFuture<>();
        try (Rig rig = Rig.start(state, sonar)) {
            var answer = CompletableFuture.supplyAsync(() -> rig.client().post("calibration"));
            Await.until("it waits for a take", () -> sonar.gate.getNumberOfDependents() > 0);
            rig.client().post("pause").ok();
            int sounds = sonar.sweptAtNanos().size();
            sonar.gate.complete(true);
            assertTrue(answer.get().error(409).contains("paused"));
            assertEquals(sounds, sonar.sweptAtNanos().size());
            assertFalse(Files.exists(state.resolve("calibration.json")));
        }
    }

    @Test
    void aCalibrationOfANewerReleaseIsAFaultUntilItIsMovedAway() throws Exception {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            rig.client().pingAt(0, 0);
        }
        Path newer = Files.writeString(state.resolve("calibration.json"), "{\"format\": 99}");
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            assertTrue(rig.client().status().get("problem").asText().contains("calibration.json"));
            rig.client().post("calibration").error(503);
            rig.client().post("survey").error(503);
            assertEquals("{\"format\": 99}", Files.readString(newer));
            Files.delete(newer);
            assertEquals("ping-001", rig.client().pingAt(0, 0).get("id").asText());
        }
    }

    /** A folder in the lock's place fails as a read-only disk does, and for root too. */
    @Test
    void aStateFolderThatCannotBeWrittenIsAFaultUntilItCan() throws Exception {
        Path obstacle = Files.createDirectory(state.resolve(".lock"));
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            assertTrue(rig.client().status().get("problem").asText().startsWith("cannot write to " + state));
            Files.delete(obstacle);
            rig.client().awaitState("ready");
        }
    }

    @Test
    void pinsThatCannotBeUsedAreAFaultAndThePageStaysUp() {
        assumeFalse(Files.exists(Path.of("/dev/gpiochip0")), "this machine has pins");
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "gpio.led_pin = 27")) {
            assertEquals("fault", rig.client().status().get("state").asText());
            assertTrue(rig.client().post("ping").error(503).contains("[gpio]"));
        }
    }

    private void assertStillRecordsTheFirstSurvey(Client client, int pings) throws IOException {
        assertEquals(state.resolve("survey-0001"), client.survey());
        assertEquals(pings, client.get("map").ok().get("waypoints").size());
        assertEquals(List.of(".lock", "survey-0001"), Disk.namesIn(state));
    }
}
