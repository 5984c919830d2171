package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.slam.MapChecks.assertSolved;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Repair;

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
    void aWrongSignIsNotUniqueWithRightAnglesEither() {
        Drive square = Drive.through(Hall.L_SHAPED, 2, Drive.along(Drive.BOTH_ARMS, Drive.STEP_METRES), 1)
                .withOdometry(ping -> true, pose -> new Pose(pose.x(), -pose.y(), 0, pose.yaw()));
        Mapper mapper = Mapper.offline(new MapperOptions(2, true));
        square.pings().forEach(mapper::add);
        RoomMap map = mapper.revise();

        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals(List.of("odometry-sign"), kindsOf(map));
    }

    @Test
    void aMendedYawTurnsTheFrameAsRadiansWould() {
        RoomMap map = drive.withOdometry(
                        ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, Math.toDegrees(pose.yaw())))
                .replayOffline();

        assertEquals(drive.odometry(0).yaw(), map.waypoints().get(0).yaw(), 1e-9);
        assertEquals(
                0,
                map.waypoints().get(20).position().distanceTo(drive.odometry(20).position()),
                0.05);
    }

    @Test
    void aYawThatHoldsNoHeading() {
        assertMendedOffline(
                drive.withOdometry(ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, 0)), "odometry-heading");
        assertMendedOffline(
                drive.withOdometry(ping -> true, pose -> new Pose(pose.x(), pose.y(), 0, Math.cos(pose.yaw() / 2))),
                "odometry-heading");
    }

    @Test
    void aRobotThatDrivesSidewaysGetsNoWarning() {
        List<Pose> spinningAlongALine = IntStream.range(0, 24)
                .mapToObj(i -> new Pose(0.1 * i - 1, 0, 0, 0.12 * i))
                .toList();
        List<Pose> facingOneWay = drive.truth().stream()
                .map(pose -> new Pose(pose.x(), pose.y(), 0, 0))
                .toList();

        for (List<Pose> path : List.of(spinningAlongALine, facingOneWay)) {
            assertEquals(
                    List.of(),
                    Drive.through(drive.hall(), 2, path, 1).replayOffline().warnings());
        }
    }

    @Test
    void blankFirstPosesDoNotTieTheFrame() {
        Transform elsewhere = new Transform(new Vector3(5, -3, 0), 1.1);
        Drive spoiled = drive.withOdometry(ping -> true, elsewhere::apply)
                .withOdometry(ping -> ping < 5, pose -> new Pose(0, 0, 0, 0));

        RoomMap map = assertMended(spoiled, "odometry-jump");
        assertEquals(spoiled.odometry(5).position(), map.waypoints().get(5).position());
    }

    @Test
    void posesThatAreBlankThroughoutCannotTellLeftFromRight() {
        RoomMap map =
                drive.withOdometry(ping -> true, pose -> new Pose(0, 0, 0, 0)).replayOffline();

        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals(drive.hall().walls(2).size(), map.walls().size());
        assertEquals(List.of("odometry-frozen"), kindsOf(map));
    }

    @Test
    void aPositionThatFreezesBetweenKeyframes() {
        Drive slow = Drive.through(drive.hall(), 2, Drive.along(Drive.LOOP, 0.04), 1);
        Pose last = slow.odometry(151);

        assertMendedOffline(
                slow.withOdometry(ping -> ping > 151, pose -> new Pose(last.x(), last.y(), 0, pose.yaw())),
                "odometry-frozen");
    }

    @Test
    void turnsThatAreOverstatedPastHalfATurn() {
        Pose turned = new Pose(0.1 * Math.cos(2), 0.1 * Math.sin(2), 0, Transform.wrapped(4));
        Pose backed = new Pose(-0.1, 0, 0, 0.1);
        Repair halved = Repair.NONE.withScales(1, 0.5);

        assertEquals(2, halved.motion(new Pose(0, 0, 0, 0), turned, 1).turn(), 1e-9);
        assertEquals(0.05, halved.motion(new Pose(0, 0, 0, 0), backed, 1).turn(), 1e-9);
    }

    @Test
    void wheelsThatSpinForOneStep() {
        Transform ahead =
                new Transform(new Vector3(0.3, 0, 0).turned(drive.odometry(44).yaw()), 0);

        assertMendedOffline(drive.withOdometry(ping -> ping > 44, ahead::apply), "odometry-jump");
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

    @Test
    void theWallsStrengthsTellWhereInARectangleTheRobotWasPutDown() {
        Hall box = Hall.of(-2.0, -1.8, 2.9, -1.8, 2.9, 2.1, -2.0, 2.1).between(-0.4, 2.1);
        Drive whole = Drive.through(box, 2, Drive.along(Drive.LOOP, 0.1), 1);
        // The room's other half sounds the same, and putting the robot there is the smaller move.
        int up = 28;
        int down = 58;
        Transform unnoticed = Transform.taking(whole.odometry(down), whole.odometry(up));
        Drive spoiled = withUnequalWalls(whole)
                .spliced(
                        IntStream.range(0, whole.pings().size()).filter(i -> i < up || i >= down),
                        (old, now) -> old < up ? whole.odometry(old) : unnoticed.apply(whole.odometry(old)));

        new MapChecks(spoiled, spoiled.replayOffline()).assertPathIsTrue();
    }

    /** Each wall echoes a tenth more weakly than the one before, and the air takes its share. */
    private static Drive withUnequalWalls(Drive drive) {
        List<Wall> walls = drive.hall().walls(2);
        List<Ping> pings = new ArrayList<>();
        for (Ping ping : drive.pings()) {
            Vector3 place = drive.truth().get(pings.size()).position();
            List<Range> ranges = new ArrayList<>();
            for (Range echo : ping.ranges()) {
                int wall = IntStream.range(0, walls.size())
                        .filter(i -> Math.abs(walls.get(i).distanceFrom(place) - echo.metres()) < 0.01)
                        .findFirst()
                        .orElse(0);
                double share = Math.exp(-0.1 * wall - 0.05 * echo.metres());
                ranges.add(new Range(echo.metres(), echo.sigma(), share * echo.strength(), echo.salience()));
            }
            pings.add(new Ping(ping.id(), ranges, ping.odometry(), null));
        }
        return new Drive(drive.hall(), 2, drive.truth(), pings);
    }

    /** Both as the pings come, and as a recording. */
    private static RoomMap assertMended(Drive spoiled, String... kinds) {
        List<RoomMap> maps = List.of(spoiled.replay(), spoiled.replayOffline());
        for (RoomMap map : maps) {
            assertSolved(spoiled, map);
            assertEquals(List.of(kinds), kindsOf(map));
        }
        return maps.get(0);
    }

    private static void assertMendedOffline(Drive spoiled, String kind) {
        RoomMap map = spoiled.replayOffline();
        assertSolved(spoiled, map);
        assertEquals(List.of(kind), kindsOf(map));
    }

    private static List<String> kindsOf(RoomMap map) {
        return map.warnings().stream().map(Warning::kind).toList();
    }
}
