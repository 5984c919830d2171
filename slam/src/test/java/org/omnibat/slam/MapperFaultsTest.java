package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.slam.MapChecks.assertSolved;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.internal.geometry.Transform;

/** Odometry that misbehaves is mended, and named. */
class MapperFaultsTest {
    private final Drive drive =
            Drive.through(Hall.CONVEX.between(-0.4, 2.1), 2, Drive.along(Drive.LOOP, Drive.STEP_METRES), 1);

    @Test
    void cleanOdometryGetsNoWarning() {
        assertMended(drive);
    }

    @Test
    void aPositionThatFreezes() {
        Pose last = drive.pings().get(42).odometry();
        RoomMap map = assertMended(
                drive.withOdometry(ping -> ping > 42, pose -> new Pose(last.x(), last.y(), 0, pose.yaw())),
                "odometry-frozen");
        assertTrue(map.warnings().get(0).text().contains("from 43 "), map.warnings()::toString);
    }

    @Test
    void aWrongSignIsNeverUnique() {
        Drive spoiled = drive.withOdometry(ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, -pose.yaw()));
        RoomMap map = spoiled.replay();

        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals("odometry-sign", map.warnings().get(0).kind());
        new MapChecks(spoiled, map).assertWallsAreReal();
    }

    @Test
    void aHeadingThatIsNotInRadians() {
        assertMended(
                drive.withOdometry(ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, Math.sin(pose.yaw() / 2))),
                "odometry-heading");
        assertMended(
                drive.withOdometry(ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, Math.toDegrees(pose.yaw()))),
                "odometry-heading");
    }

    @Test
    void posesThatAreAllZeros() {
        assertMended(drive.withOdometry(ping -> ping % 4 == 3, pose -> new Pose(0, 0, 0, 0)), "odometry-jump");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -2})
    void posesThatAreOutOfStep(int late) {
        // At a steady pace along straight legs, a pose that is out of step is as good as the right one.
        List<Pose> fine = Drive.along(Drive.LOOP, 0.05);
        List<Pose> uneven = IntStream.range(0, fine.size())
                .filter(i -> List.of(0, 2, 6, 9).contains(i % 13))
                .mapToObj(fine::get)
                .toList();
        Drive drive = Drive.through(this.drive.hall(), 2, uneven, 1);
        List<Ping> pings = drive.pings();
        List<Ping> shifted = IntStream.range(0, pings.size())
                .mapToObj(i -> new Ping(
                        pings.get(i).id(),
                        pings.get(i).ranges(),
                        pings.get(Math.max(0, Math.min(pings.size() - 1, i - late)))
                                .odometry(),
                        null))
                .toList();
        assertMended(new Drive(drive.hall(), 2, drive.truth(), shifted), "odometry-lag");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1.15, 3.28})
    void aWrongScale(double factor) {
        RoomMap map = assertMended(
                drive.withOdometry(ping -> true, pose -> new Pose(factor * pose.x(), factor * pose.y(), 0, pose.yaw())),
                "odometry-scale");
        assertEquals(1, factor * map.drift().scale(), 0.02);
    }

    @Test
    void positionsThatJitter() {
        Random random = new Random(1);
        assertMended(drive.withOdometry(
                ping -> true,
                pose -> new Pose(
                        pose.x() + 0.02 * random.nextGaussian(),
                        pose.y() + 0.02 * random.nextGaussian(),
                        0,
                        pose.yaw())));
    }

    @Test
    void distancesInCentimetres() {
        RoomMap map = assertMended(
                drive.withOdometry(ping -> true, pose -> new Pose(100 * pose.x(), 100 * pose.y(), 0, pose.yaw())),
                "odometry-scale");
        assertEquals(0.01, map.drift().scale(), 0.0002);
    }

    @Test
    void aPoseThatFreezesAndCatchesUp() {
        Drive spoiled = drive.withOdometry(ping -> ping > 32 && ping < 40, pose -> drive.odometry(32));

        assertMended(spoiled, "odometry-frozen");
    }

    @Test
    void wheelsThatSpin() {
        int stuck = 30;
        int pings = 8;
        Vector3 step = new Vector3(Drive.STEP_METRES, 0, 0)
                .turned(drive.odometry(stuck).yaw());
        Drive spoiled = drive.spliced(
                IntStream.range(0, drive.pings().size() + pings).map(i -> i <= stuck ? i : Math.max(stuck, i - pings)),
                (old, now) -> Transform.pose(
                        drive.odometry(old).position().plus(step.times(now - old)),
                        drive.odometry(old).yaw()));

        assertMended(spoiled, "odometry-jump");
    }

    @Test
    void aRobotThatIsCarriedAcrossTheRoom() {
        int up = 27;
        int down = 38;
        Transform unnoticed = Transform.taking(drive.odometry(down), drive.odometry(up));
        Drive spoiled = drive.spliced(
                IntStream.range(0, drive.pings().size()).filter(i -> i < up || i >= down),
                (old, now) -> old < up ? drive.odometry(old) : unnoticed.apply(drive.odometry(old)));

        RoomMap map = assertMended(spoiled, "odometry-jump");
        assertTrue(map.warnings().get(0).text().contains("at " + up + ":"), map.warnings()::toString);
    }

    /** Both as the pings come, and as a recording. */
    private static RoomMap assertMended(Drive spoiled, String... kinds) {
        List<RoomMap> maps = List.of(spoiled.replay(), spoiled.replayOffline());
        for (RoomMap map : maps) {
            assertSolved(spoiled, map);
            assertEquals(
                    List.of(kinds), map.warnings().stream().map(Warning::kind).toList());
        }
        return maps.get(0);
    }
}
