package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MapperHomesTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void twoRoomsAreOutlinedWithTheirDoorTheirCeilingsAndTheSofa(long seed) {
        Drive drive = Home.TWO_ROOMS.drive(Home.TOUR, seed);
        RoomMap map = seed == 1 ? drive.replay() : drive.replayOffline();

        assertEquals(Status.UNIQUE, map.status(), map.advice()::toString);
        new MapChecks(drive, map).assertPathIsTrue();
        assertEquals(8, map.walls().size());
        assertRoom(map.plan().rooms().get(0), 4.14, 3.6, 2.2);
        assertRoom(map.plan().rooms().get(1), 3.4, 3.24, 2.6);
        Doorway door = map.plan().doorways().get(0);
        assertEquals(1, map.plan().doorways().size());
        assertEquals(0, door.from().plus(door.to()).length() / 2, 0.1);
        assertEquals(1, map.plan().obstacles().size());
        map.plan().obstacles().get(0).points().forEach(point -> assertEquals(1.5, point.y(), 0.08));
        assertEquals(List.of(), map.warnings());
    }

    @Test
    void afterEveryPingTheTrustedWallsAreRealAndNoClearingReachesTheSofa() {
        Drive drive = Home.TWO_ROOMS.drive(Home.TOUR, 3);
        List<Wall> real = Home.TWO_ROOMS.rooms().stream()
                .flatMap(room -> room.walls(2).stream())
                .toList();
        Mapper mapper = drive.mapper();
        int claims = 0;
        for (Ping ping : drive.pings()) {
            mapper.add(ping);
            RoomMap map = mapper.map();
            if (map.status() == Status.PARTIAL || map.status() == Status.UNIQUE) {
                claims++;
                for (Wall wall : map.walls()) {
                    assertTrue(
                            real.stream()
                                    .anyMatch(one -> one.normal().dot(wall.normal()) > 0.99
                                            && wall.corners().stream()
                                                    .allMatch(corner -> Math.abs(one.distanceFrom(corner)) < 0.15)),
                            () -> wall + " at ping " + ping.id());
                }
                map.plan().clearings().stream()
                        .filter(clearing -> Math.abs(clearing.centre().x() + 2.7) < 0.6)
                        .forEach(clearing -> assertTrue(clearing.centre().y() + clearing.radius() < 1.55));
            }
        }
        assertTrue(claims > drive.pings().size() / 2);
    }

    @Test
    void aRoomThatWasOnlyLookedIntoIsNotUnique() {
        RoomMap map = Home.TWO_ROOMS.drive(Home.TOUR.subList(0, 8), 1).replay();

        assertNotEquals(Status.UNIQUE, map.status());
        assertTrue(map.plan().rooms().get(0).closed());
        assertTrue(map.advice().stream()
                .anyMatch(advice -> advice.goTo() != null && advice.goTo().x() > -0.5));
    }

    @Test
    void aDeviceFarOffTheAxleIsFound() {
        Vector3 mount = new Vector3(0.18, -0.1, 0);
        Drive drive = Home.TWO_ROOMS.drive(Home.TOUR, 1).withOdometry(ping -> true, pose -> {
            Vector3 axle = pose.position().minus(mount.turned(pose.yaw()));
            return new Pose(axle.x(), axle.y(), 0, pose.yaw());
        });
        RoomMap map = drive.replay();

        new MapChecks(drive, map).assertPathIsTrue();
        assertEquals(0, map.drift().mountOffset().distanceTo(mount), 0.015);
    }

    @Test
    void aMeasuredMountIsUsedFromTheFirstPing() {
        Vector3 mount = new Vector3(0.18, -0.1, 0);
        Mapper mapper = new Mapper(new MapperOptions(2, false).withMountOffset(mount));
        mapper.add(Home.TWO_ROOMS.drive(Home.TOUR, 1).pings().get(0));

        assertEquals(mount, mapper.map().drift().mountOffset());
    }

    @Test
    void anAssumedTemperatureWidensEverySize() {
        Mapper mapper = new Mapper(new MapperOptions(2, false).withTemperatureMeasured(false));
        Drive drive = Home.TWO_ROOMS.drive(Home.TOUR.subList(0, 7), 1);
        drive.pings().forEach(mapper::add);

        assertEquals(
                0.0086 * 4.14, mapper.revise().plan().rooms().get(0).length().sigma(), 0.002);
        assertEquals(
                0.0026 * 4.14, drive.replay().plan().rooms().get(0).length().sigma(), 0.002);
    }

    @Test
    void aLoopThroughASecondDoorIsClosed() {
        List<Vector3> round = Hall.points(
                -1, 0.6, -3.4, 1, -3.3, -0.8, -1.6, -0.3, -0.7, 0.6, 0.8, 0.6, 2.5, 0.4, 2.6, -1.5, 0.8, -0.9, -0.8,
                -0.9, -2.4, 0.4, -1, 1.1);
        Drive drive = Home.TWO_ROOMS.drive(round, 1);
        RoomMap map = drive.replayOffline();

        new MapChecks(drive, map).assertPathIsTrue();
        assertEquals(8, map.walls().size());
        assertRoom(map.plan().rooms().get(0), 4.14, 3.6, 2.2);
        assertRoom(map.plan().rooms().get(1), 3.4, 3.24, 2.6);
        assertEquals(2, map.plan().doorways().size());
    }

    /** A second room's wall lies 9 cm out of line with the first's, so that the two could pass for one after a drift. */
    @Test
    void aWallThatIsNearlyInLineWithAnOldOneClosesNoLoop() {
        Home stepped = new Home(
                List.of(Home.TWO_ROOMS.rooms().get(0), Hall.of(0.06, -2.2, 3.3, -2.2, 3.3, 2.19, 0.06, 2.19)),
                List.of(2.2, 2.2),
                List.of());
        Drive drive = stepped.drive(
                Hall.points(
                        -1, 0, -3.3, -0.7, -3.2, 1.2, -0.4, 1.5, -0.7, 0, 0.7, 0, 0.35, 1.6, 2.6, 1.3, 2.4, -1.3, 0.8,
                        -0.9),
                1);
        RoomMap map = drive.replayOffline();

        new MapChecks(drive, map).assertPathIsTrue();
        assertRoom(map.plan().rooms().get(0), 4.14, 3.6, 2.2);
        assertRoom(map.plan().rooms().get(1), 4.39, 3.24, 2.2);
    }

    @Test
    void aLintelIsADoorwayAndATableIsNot() {
        Range overhead = new Range(2.05 - Home.DEVICE_METRES, 0.001, 3, 9);
        Drive drive = Home.TWO_ROOMS.drive(
                Hall.points(-1, 0, -1.4, 0.9, -3.5, 0.9, -3.3, -0.7, -1.6, -0.8, -0.2, 0, -1.8, 0.5), 1);
        Drive underTable = drive.withEcho(place -> place.distanceTo(new Vector3(-2.4, -0.75, 0)) < 0.4, overhead);
        Drive underLintel = drive.withEcho(place -> place.x() > -0.25, overhead);

        assertEquals(List.of(), underTable.replayOffline().plan().doorways());
        assertEquals(1, underLintel.replayOffline().plan().doorways().size());
    }

    @Test
    void aLongRecordingOfOneRouteIsMappedOffline() {
        List<Vector3> laps = Collections.nCopies(14, Home.TOUR.subList(0, 7)).stream()
                .flatMap(List::stream)
                .toList();
        Drive drive = Home.TWO_ROOMS.drive(laps, 1);
        RoomMap map = drive.replayOffline();

        assertTrue(drive.pings().size() > 700);
        assertEquals(1, map.plan().rooms().size());
        assertRoom(map.plan().rooms().get(0), 4.14, 3.6, 2.2);
        new MapChecks(drive, map).assertPathIsTrue();
    }

    private static void assertRoom(Room room, double length, double width, double headroom) {
        assertTrue(room.closed());
        assertEquals(length, room.length().value(), 0.02);
        assertEquals(width, room.width().value(), 0.02);
        assertEquals(length * width, room.area().value(), 0.1);
        assertEquals(headroom, room.headroom(), 0.005);
    }
}
