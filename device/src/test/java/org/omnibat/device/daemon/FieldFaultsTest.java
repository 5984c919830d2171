package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxRoom;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Wall;

/** Hardware and robots as they are, through the whole service. */
class FieldFaultsTest {
    private static final int PINGS = 48;

    private final BoxSonar sonar = BoxSonar.instant();

    @TempDir
    Path state;

    @Test
    void theMapSurvivesARestartOfTheServiceAndOfTheOdometryAndAgreesWithReplay() throws Exception {
        try (Rig rig = Rig.start(state, sonar)) {
            drive(rig, 0, 30, new Pose(0, 0, 0, 0));
        }
        try (Rig rig = Rig.start(state, sonar)) {
            drive(rig, 30, PINGS, place(30));
            Await.until(
                    "the room closes",
                    () -> rig.service().map().snapshot().map().status() == Status.UNIQUE);
            RoomMap live = rig.service().map().snapshot().map();
            assertIsTheBox(live, 0.02);
            assertIsTheBox(
                    Replay.of(Survey.open(rig.client().survey(), warning -> {}), () -> {})
                            .map(),
                    0.02);
            assertEquals(
                    0,
                    live.waypoints()
                            .get(PINGS - 1)
                            .position()
                            .distanceTo(place(PINGS - 1).position()),
                    0.03);
        }
    }

    @Test
    void aVeryQuietMicrophoneWithAnOffsetIsFoundOnEitherChannelAcrossRuns() {
        Random random = new Random(1);
        for (int channel : new int[] {1, 0}) {
            sonar.wiring = samples -> {
                float[][] line = new float[2][samples.length];
                for (int i = 0; i < samples.length; i++) {
                    line[channel][i] = 0.05f + 0.002f * samples[i];
                    line[1 - channel][i] = 1e-3f * random.nextFloat();
                }
                return line;
            };
            try (Rig rig = Rig.start(state, sonar)) {
                assertTrue(Witness.hearsWallAt(rig.service().ping(null), 1.2, 0.003), "on channel " + channel);
            }
        }
    }

    @Test
    void aPingThatLostSamplesIsRejectedAndTheNextIsUsed() {
        try (Rig rig = Rig.start(state, sonar)) {
            assertTrue(rig.service().ping(null).echoes().usable());
            var sound = sonar.wiring;
            sonar.wiring = samples -> {
                int midSweep = (int) ((sonar.latencySeconds + 0.02) * sonar.rate());
                System.arraycopy(samples, midSweep + 100, samples, midSweep, samples.length - midSweep - 100);
                return sound.apply(samples);
            };
            PingResult spoiled = rig.service().ping(null);
            assertFalse(spoiled.echoes().usable());
            assertTrue(
                    spoiled.echoes().problem().contains("lost"),
                    spoiled.echoes().problem());
            sonar.wiring = sound;
            assertTrue(rig.service().ping(null).echoes().usable());
        }
    }

    /** Along a figure of eight, with odometry that counts from {@code origin}. */
    private void drive(Rig rig, int from, int to, Pose origin) {
        for (int ping = from; ping < to; ping++) {
            Pose here = place(ping);
            sonar.xAtNanos = nanos -> here.x();
            sonar.y = here.y();
            rig.service().ping(new Pose(here.x() - origin.x(), here.y() - origin.y(), 0, 0));
        }
    }

    private static Pose place(int ping) {
        double angle = 5.9 * ping / PINGS;
        return new Pose(2.5 + 1.6 * Math.cos(angle), 1.8 + 0.9 * Math.sin(2 * angle), 0, 0);
    }

    static void assertIsTheBox(RoomMap map, double tolerance) {
        assertEquals(4, map.walls().size());
        for (Wall wall : map.walls()) {
            double farCorner = BoxRoom.LENGTH * Math.round(wall.normal().x())
                    + BoxRoom.WIDTH * Math.round(wall.normal().y());
            assertEquals(Math.max(0, farCorner), wall.offset(), tolerance);
        }
    }
}
