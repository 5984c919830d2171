package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.slam.MapChecks.assertSolved;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapperOdometryTest {
    @Test
    void scaleAndDriftAreRecovered() {
        List<Pose> path = Drive.along(Drive.LOOP, Drive.STEP_METRES);
        Drive drive = Drive.through(Hall.CONVEX, 2, path, new OdometryDrift(1.04, 0.03), 1);
        RoomMap map = drive.replay();
        assertSolved(drive, map);
        assertEquals(1.04, map.drift().scale(), 0.01);
        assertEquals(0.03, map.drift().radiansPerMetre(), 0.01);
    }

    @Test
    void theFirstWaypointKeepsItsOdometryThroughout() {
        Drive drive = Drive.loop(1).withOdometry(ping -> true, pose -> moved(pose, 2.5, 7, -3));
        Pose first = drive.pings().get(0).odometry();
        Mapper mapper = drive.mapper();
        for (Ping ping : drive.pings()) {
            mapper.add(ping);
            assertEquals(first.position(), mapper.map().waypoints().get(0).position());
        }
        RoomMap map = mapper.revise();
        assertEquals(first.position(), map.waypoints().get(0).position());
        assertEquals(first.yaw(), map.waypoints().get(0).yaw(), 1e-12);
        assertSolved(drive, map);
    }

    @Test
    void aRoomFarFromTheOriginIsSolved() {
        Drive drive = Drive.loop(1).withOdometry(ping -> true, pose -> moved(pose, 1, 4e5, 5e6));
        RoomMap map = drive.replay();
        assertSolved(drive, map);
        assertEquals(new Vector3(4e5, 5e6, 0), map.waypoints().get(0).position());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 35})
    void odometryMayJump(int at) {
        Drive drive = Drive.loop(1).withOdometry(ping -> ping >= at, pose -> moved(pose, 0, 3, -2));
        assertSolved(drive, drive.replay());
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 35})
    void odometryMayRestartAtZero(int at) {
        Drive whole = Drive.loop(1);
        Pose zero = whole.pings().get(at).odometry();
        Drive drive = whole.withOdometry(
                ping -> ping >= at, pose -> moved(moved(pose, 0, -zero.x(), -zero.y()), -zero.yaw(), 0, 0));
        assertSolved(drive, drive.replay());
    }

    @Test
    void oneWildOdometryRowIsPassedOver() {
        Drive drive = Drive.loop(2).withOdometry(ping -> ping == 10, pose -> moved(pose, 0, 3, 1));
        assertSolved(drive, drive.replay());
    }

    @Test
    void aWildOdometryRowBeforeAnyWallIsKnownLeavesTheFrameTrue() {
        Drive drive = Drive.loop(2).withOdometry(ping -> ping == 4, pose -> moved(pose, 0, 3, 1));
        RoomMap map = drive.replay();
        assertEquals(Status.UNIQUE, map.status());
        int last = drive.pings().size() - 1;
        assertEquals(
                0,
                map.waypoints()
                        .get(last)
                        .position()
                        .distanceTo(drive.truth().get(last).position()),
                0.06);
    }

    @Test
    void aSmallJumpDoesNotBendTheRoom() {
        Drive drive = Drive.loop(6).withOdometry(ping -> ping >= 42, pose -> moved(pose, 0, 0.3, 0.1));
        assertSolved(drive, drive.replay());
    }

    @Test
    void odometryMayStartLate() {
        Drive drive = Drive.loop(1).withoutOdometry(ping -> ping < 8);
        RoomMap map = drive.replay();
        assertSolved(drive, map);
        assertEquals(Frame.ODOMETRY, map.frame());
        assertEquals(
                drive.pings().get(8).odometry().position(),
                map.waypoints().get(8).position());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 30})
    void odometryMayPause(int from) {
        Drive drive = Drive.loop(1).withoutOdometry(ping -> ping >= from && ping < from + 6);
        assertSolved(drive, drive.replay());
    }

    @Test
    void everyOtherOdometryRowMayBeMissing() {
        Drive drive = Drive.loop(1).withoutOdometry(ping -> ping % 2 == 1);
        assertSolved(drive, drive.replay());
    }

    @Test
    void odometryThatIsMostlyMissingGivesTheRoomThatNoneWould() {
        Drive whole = Drive.loop(1);
        int last = whole.pings().size() - 1;
        for (Drive drive :
                List.of(whole.withoutOdometry(ping -> ping >= 5), whole.withoutOdometry(ping -> ping < last))) {
            RoomMap map = drive.replayOffline();
            // So few readings do not tell left from right.
            assertEquals(Status.AMBIGUOUS, map.status());
            assertArrayEquals(lengthsOf(drive.hall().walls(2)), lengthsOf(map.walls()), 0.05);
            assertTrue(map.warnings().get(0).text().contains("most pings lack it"), map.warnings()::toString);
        }
    }

    @Test
    void odometryMayEndForGood() {
        Drive drive = Drive.loop(1).withoutOdometry(ping -> ping >= 45);
        assertSolved(drive, drive.replay());
    }

    @Test
    void withoutOdometryTheRoomIsSolvedInAFreeFrame() {
        Drive drive = Drive.loop(1).withoutOdometry(ping -> true);
        RoomMap map = drive.replay();
        assertEquals(Frame.FREE, map.frame());
        assertEquals(Status.UNIQUE, map.status());
        assertNull(map.drift());
        double[] lengths = lengthsOf(map.walls());
        double[] real = lengthsOf(drive.hall().walls(2));
        assertArrayEquals(real, lengths, 0.05);
    }

    @Test
    void aLastingChangeOfPaceIsNoJump() {
        List<Pose> path = new ArrayList<>(Drive.along(Hall.points(0, 0, 0.5, 0), 0.1));
        path.addAll(Drive.along(Hall.points(0.5, 0, 12.5, 0), 0.6));
        RoomMap map = Drive.through(Hall.of(), 2, path, 1).replay();
        assertEquals(11.9, map.waypoints().get(path.size() - 1).position().x(), 1.5);
    }

    @Test
    void odometryOfAnotherRunGivesNoUniqueMap() {
        Drive heard = Drive.loop(1);
        List<Pose> other = Drive.along(Drive.BOTH_ARMS, Drive.STEP_METRES);
        Mapper mapper = heard.mapper();
        for (int i = 0; i < heard.pings().size(); i++) {
            mapper.add(new Ping(String.valueOf(i), heard.pings().get(i).ranges(), other.get(i), null));
        }
        RoomMap map = mapper.revise();
        assertNotEquals(Status.UNIQUE, map.status());
        assertFalse(map.advice().isEmpty());
    }

    @Test
    void rejectedPingsAreListedAndStillPlaced() {
        Drive drive = Drive.loop(1).rejecting(ping -> ping % 20 == 0);
        RoomMap map = drive.replay();
        assertSolved(drive, map);
        assertEquals(new Rejection("20", "clipped"), map.rejected().get(1));
        assertTrue(map.waypoints().get(20).ranges().isEmpty());
    }

    private static double[] lengthsOf(List<Wall> walls) {
        return walls.stream()
                .mapToDouble(
                        wall -> wall.corners().get(0).distanceTo(wall.corners().get(1)))
                .sorted()
                .toArray();
    }

    private static Pose moved(Pose pose, double turn, double x, double y) {
        Vector3 place = pose.position().turned(turn);
        return new Pose(place.x() + x, place.y() + y, place.z(), pose.yaw() + turn);
    }
}
