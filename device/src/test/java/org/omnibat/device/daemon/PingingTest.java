package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.service.PingResult;
import org.omnibat.slam.Pose;

/** When pings sound, and which pose they are given. */
class PingingTest {
    private final ScheduledExecutorService wheels = Executors.newSingleThreadScheduledExecutor();

    @TempDir
    Path state;

    @AfterEach
    void stopTheWheels() {
        wheels.shutdownNow();
    }

    @Test
    void aRobotAtHalfAMetreASecondGetsThePoseOfEachSweep() throws Exception {
        BoxSonar sonar = BoxSonar.inRealTime();
        sonar.latencySeconds = 0.5;
        try (Rig rig = Rig.start(state, sonar, "trigger.mode = 'distance'")) {
            Witness witness = Witness.of(rig.service());
            drive(rig, sonar);
            Await.until("six pings have a pose", () -> placed(witness).size() >= 6);
            // The stated pose is half a second old by the time of the sweep, so the stream's is taken.
            rig.service().ping(new Pose(-5, 0, 0, 0));
            for (PingResult ping : placed(witness)) {
                double truth = sonar.xAtNanos.applyAsDouble(ping.sweptAtNanos());
                assertTrue(Witness.hearsWallAt(ping, truth, 0.005), ping.id() + " holds another sweep");
            }
            long exact = placed(witness).stream()
                    .filter(ping -> Witness.hearsWallAt(ping, ping.odometry().x(), 0.005))
                    .count();
            assertTrue(exact >= placed(witness).size() - 2, "only a turn or a stalled test may blur a pose");
        }
    }

    @Test
    void aRequestedPingNeverHearsTheOneBeforeThoughTheLatencyJumps() {
        BoxSonar sonar = BoxSonar.inRealTime();
        try (Rig rig = Rig.start(state, sonar)) {
            double x = 0.8;
            for (double latency : new double[] {0.05, 0.5, 0.4}) {
                double here = x += 0.2;
                sonar.latencySeconds = latency;
                sonar.xAtNanos = nanos -> here;
                PingResult ping = rig.service().ping(null);
                List<Long> sweeps = sonar.sweptAtNanos();
                assertEquals(0, Nanos.secondsBetween(sweeps.get(sweeps.size() - 1), ping.sweptAtNanos()), 0.003);
                assertTrue(Witness.hearsWallAt(ping, here, 0.005));
            }
            assertEquals(3, rig.service().status().pings());
        }
    }

    @Test
    void aSilentSpeakerGivesAPingThatIsStoredAndRejectedWithItsReason() throws Exception {
        BoxSonar sonar = BoxSonar.instant();
        sonar.speakerGain = 0;
        try (Rig rig = Rig.start(state, sonar)) {
            PingResult ping = rig.service().ping(null);
            assertFalse(ping.echoes().usable());
            assertEquals(
                    ping.echoes().problem(),
                    rig.client().get("map").ok().at("/rejected/0/reason").asText());
            assertTrue(Files.size(rig.client().survey().resolve(ping.id() + ".wav")) < 40_000);
        }
    }

    @Test
    void anEdgePingsWithThePoseAtWhichTheRobotStopped() throws Exception {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            Witness witness = Witness.of(rig.service());
            rig.client().post("odometry", "{\"x\": 1, \"y\": 2, \"yaw\": 3}").ok();
            rig.service().trigger();
            Await.until("it has pinged", () -> !witness.pings.isEmpty());
            assertEquals(new Pose(1, 2, 0, 3), witness.pings.get(0).odometry());
        }
    }

    @Test
    void aPauseIsSilentAndOutlastsARestart() throws Exception {
        try (Rig rig = Rig.start(state, BoxSonar.instant())) {
            assertEquals("paused", rig.client().post("pause").ok().get("state").asText());
        }
        try (Rig rig = Rig.start(state, BoxSonar.instant(), "trigger.mode = 'interval'")) {
            assertTrue(rig.client().post("ping").error(409).contains("paused"));
            assertEquals(0, rig.service().status().pings());
            assertEquals("ready", rig.client().post("resume").ok().get("state").asText());
            Await.until("it pings again", () -> rig.service().status().pings() > 0);
        }
    }

    @Test
    void theWatchdogIsFedWhileIdleButNotWhileTheWorkerHangsAndItsQueueIsBounded() throws Exception {
        BoxSonar sonar = BoxSonar.instant();
        sonar.gate = new CompletableFuture<>();
        try (Rig rig = Rig.start(state, sonar)) {
            Witness witness = Witness.of(rig.service());
            Await.until("an idle service is alive", () -> witness.signsOfLife.get() > 0);
            rig.service().trigger();
            Await.until("the worker waits for its take", () -> sonar.gate.getNumberOfDependents() > 0);
            for (int i = 0; i < 16; i++) {
                rig.service().trigger();
            }
            assertNotNull(rig.client().post("ping").error(429));
            // Taking up the first job was progress, which earns one more sign at most.
            int limit = witness.signsOfLife.get() + 1;
            Thread.sleep(2200);
            assertTrue(witness.signsOfLife.get() <= limit);
            sonar.gate.complete(true);
            Await.until("it is alive again", () -> witness.signsOfLife.get() > limit);
        }
    }

    /** To and fro between 0.7 and 1.6 m from the wall, with odometry at 20 Hz. */
    @SuppressWarnings("FutureReturnValueIgnored")
    private void drive(Rig rig, BoxSonar sonar) {
        long start = System.nanoTime();
        LongToDoubleFunction x = nanos -> 1.6 - Math.abs((0.5 * Nanos.secondsBetween(start, nanos)) % 1.8 - 0.9);
        sonar.xAtNanos = x;
        Runnable report = () -> {
            long now = System.nanoTime();
            rig.service().odometry(new Pose(x.applyAsDouble(now), sonar.y, 0, 0), now);
        };
        wheels.scheduleAtFixedRate(report, 0, 50, TimeUnit.MILLISECONDS);
    }

    private static List<PingResult> placed(Witness witness) {
        return witness.pings.stream().filter(ping -> ping.odometry() != null).toList();
    }
}
