package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.slam.MapChecks.assertSolved;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapperRoomsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aConvexRoomIsSolved(long seed) {
        Drive drive = Drive.loop(seed);
        assertSolved(drive, drive.replay());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void anLShapedRoomIsSolved(long seed) {
        Drive drive = Drive.through(Hall.L_SHAPED, 2, Drive.along(Drive.BOTH_ARMS, Drive.STEP_METRES), seed);
        assertSolved(drive, drive.replay());
    }

    /** At the start, one wall is exactly as far away as the plane of another that cannot be heard from there. */
    @Test
    void oneChanceEchoDoesNotLengthenAWall() {
        Hall hall = Hall.of(-1.5, -1.4, 5.0, -1.4, 5.0, 1.5, 1.7, 1.5, 1.7, 4.8, -1.5, 4.8);
        Drive drive = Drive.through(hall, 2, Drive.along(Drive.BOTH_ARMS, Drive.STEP_METRES), 1);
        assertSolved(drive, drive.replay());
    }

    @Test
    void aFlightGivesAConvexSolid() {
        List<Pose> path = Drive.flown(Drive.along(Drive.LOOP, Drive.STEP_METRES));
        Drive drive = Drive.through(Hall.CONVEX.between(-1.1, 1.6), 3, path, 1);
        assertSolved(drive, drive.replay());
    }

    @Test
    void aFlightGivesAnLShapedPrism() {
        List<Pose> path = Drive.flown(Drive.along(Drive.BOTH_ARMS, Drive.STEP_METRES));
        Drive drive = Drive.through(Hall.L_SHAPED.between(-1.1, 1.6), 3, path, 1);
        assertSolved(drive, drive.replay());
    }

    @Test
    void aLevelPathCannotSettleASolid() {
        List<Pose> path = Drive.along(Drive.LOOP, Drive.STEP_METRES).subList(0, 30);
        RoomMap map = Drive.through(Hall.CONVEX.between(-1.1, 1.6), 3, path, 1).replay();
        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals("coplanar-waypoints", map.ambiguities().get(0).kind());
    }

    @Test
    void floorAndCeilingGiveAGroundRobotTheHeightAndNoWalls() {
        Drive drive = Drive.through(Hall.CONVEX.between(-0.4, 2.1), 2, Drive.along(Drive.LOOP, Drive.STEP_METRES), 1);
        RoomMap map = drive.replay();
        assertSolved(drive, map);
        assertEquals(2.5, map.height(), 0.01);
    }

    @Test
    void noHeightIsGivenWhenNoneWasHeard() {
        assertNull(Drive.loop(1).replay().height());
    }

    @Test
    void anOpenRoomIsPartial() {
        assertPartial(
                Hall.of(-2.0, -2.0, 2.6, -1.7, 3.0, 1.1, 0.9, 2.1, -2.3, 2.4).withoutLastWall());
    }

    @Test
    void wallsThatWouldMeetFarBeyondHearingCloseNoRoom() {
        assertPartial(Hall.CONVEX.withoutLastWall());
    }

    private static void assertPartial(Hall open) {
        Drive drive = Drive.through(open, 2, Drive.along(Drive.LOOP, Drive.STEP_METRES), 1);
        RoomMap map = drive.replay();
        assertEquals(Status.PARTIAL, map.status());
        assertEquals(4, map.walls().size());
        new MapChecks(drive, map).assertWallsAreReal();
        assertNotNull(map.advice().get(0).goTo());
    }

    @Test
    void aStraightDriveIsAmbiguous() {
        List<Pose> path = Drive.along(Hall.points(-1.4, -0.5, 2.0, 0.4), 0.1);
        RoomMap map = Drive.through(Hall.CONVEX, 2, path, 1).replay();
        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals("collinear-waypoints", map.ambiguities().get(0).kind());
    }

    /** The straight leg sounds the same in a room and in its mirror image, so one of the two starts out wrong. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void mirroredWallsAreTakenBackAfterATurn(int side) {
        List<Vector3> corners = new ArrayList<>(Hall.CONVEX.corners().stream()
                .map(corner -> new Vector3(corner.x(), side * corner.y(), 0))
                .toList());
        if (side < 0) {
            Collections.reverse(corners);
        }
        Hall hall = new Hall(corners, true, Hall.CONVEX.floor(), Hall.CONVEX.ceiling());
        List<Vector3> points = Hall.points(-1.4, 0, 2.0, 0, 0.8, side * 1.2, -0.9, side * 0.8, -0.6, side * -0.9);
        Drive drive = Drive.through(hall, 2, Drive.along(points, 0.125), 1);
        Mapper mapper = drive.mapper();
        drive.pings().subList(0, 27).forEach(mapper::add);
        assertEquals(Status.AMBIGUOUS, mapper.revise().status());
        drive.pings().stream().skip(27).forEach(mapper::add);
        assertSolved(drive, mapper.revise());
    }

    @Test
    void manyLapsOfOneRoomAreSolved() {
        List<Vector3> laps = Collections.nCopies(5, Drive.LOOP).stream()
                .flatMap(List::stream)
                .toList();
        Drive drive = Drive.through(Hall.CONVEX, 2, Drive.along(laps, Drive.STEP_METRES), 1);
        assertTrue(drive.pings().size() > 300);
        assertSolved(drive, drive.replay());
    }

    @Test
    void aRobotThatIsMostlyParkedGetsItsMap() {
        List<Pose> path = new ArrayList<>(Drive.along(Drive.LOOP, Drive.STEP_METRES));
        for (int stop : new int[] {path.size() - 1, 30, 0}) {
            path.addAll(stop, Collections.nCopies(100, path.get(stop)));
        }
        Drive drive = Drive.through(Hall.CONVEX, 2, path, 1);
        assertSolved(drive, drive.replay());
    }

    @Test
    void theSamePingsGiveTheSameMapHoweverOftenItIsRead() {
        Drive drive = Drive.loop(4);
        Mapper watched = drive.mapper();
        for (Ping ping : drive.pings()) {
            watched.add(ping);
            assertEquals(Frame.ODOMETRY, watched.map().frame());
        }
        assertEquals(drive.replay(), watched.revise());
    }

    @Test
    void rangesAndPredictedEchoesAgreeWithTheWalls() {
        Drive drive = Drive.loop(1);
        Mapper mapper = drive.mapper();
        drive.pings().forEach(mapper::add);
        RoomMap map = mapper.revise();
        int assigned = 0;
        for (int ping = 0; ping < drive.pings().size(); ping++) {
            Waypoint waypoint = map.waypoints().get(ping);
            for (Wall wall : map.walls()) {
                Double range = waypoint.ranges().get(wall.id());
                if (range != null) {
                    assigned++;
                    assertEquals(wall.distanceFrom(waypoint.position()), range, 0.015);
                    assertTrue(mapper.predictedEchoes(ping).stream()
                            .anyMatch(echo -> echo.order() == 1 && Math.abs(echo.metres() - range) < 0.015));
                }
            }
        }
        assertTrue(assigned > 3 * drive.pings().size(), "only " + assigned + " ranges");
    }
}
