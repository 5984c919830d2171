package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.internal.extension.Extension;

class MapExtenderTest {
    private static final MapperOptions OPTIONS = new MapperOptions(2, false);
    private static final Home HOME = Home.TWO_ROOMS;

    /** Round the first room alone. */
    private static final List<Vector3> FIRST_ROOM =
            Hall.points(-1, 0, -1.4, 0.9, -2.4, 0.6, -3.5, 0.9, -3.3, -0.7, -1.6, -0.8, -0.7, 0, -1.8, 0.5);

    private static final RoomMap SAVED = HOME.drive(FIRST_ROOM, 1).replay();

    /** The whole tour, with the odometry in a frame that has nothing to do with the saved map's. */
    private static final Drive TOUR = HOME.drive(Home.TOUR, 2).withOdometry(ping -> true, MapExtenderTest::elsewhere);

    private static final RoomMap OWN = TOUR.replay();

    private static Pose elsewhere(Pose pose) {
        Vector3 place = pose.position().turned(2).plus(new Vector3(7, -3, 0));
        return new Pose(place.x(), place.y(), 0, pose.yaw() + 2);
    }

    @Test
    void addsTheRoomThatIsNewInTheSavedFrameAndLeavesTheRestAlone() {
        RoomMap joined = extend(SAVED);

        assertEquals(Status.UNIQUE, joined.status(), joined.advice()::toString);
        assertEquals(SAVED.walls(), joined.walls().subList(0, 4));
        assertEquals(8, joined.walls().stream().map(Wall::id).distinct().count());
        assertEquals(SAVED.plan().rooms().get(0), joined.plan().rooms().get(0));
        assertEquals(1, joined.plan().doorways().size());
        assertHasSecondRoom(joined);
        for (Waypoint waypoint : joined.waypoints()) {
            Vector3 truth = TOUR.truth().get(Integer.parseInt(waypoint.id())).position();
            assertEquals(0, waypoint.position().distanceTo(truth), 0.05, waypoint::toString);
            for (Wall wall : joined.walls()) {
                double distance = wall.distanceFrom(waypoint.position());
                assertEquals(distance, waypoint.ranges().getOrDefault(wall.id(), distance), 0.1);
            }
        }
        assertEquals(TOUR.pings().size(), joined.waypoints().size());
    }

    @Test
    void addsNothingAndClaimsNoPathUntilTheRobotIsFound() {
        RoomMap joined = follow(SAVED, 1).join(ownMapAfter(1));

        assertEquals(Status.PARTIAL, joined.status());
        assertEquals(SAVED.walls(), joined.walls());
        assertEquals(List.of(), joined.waypoints());
        assertTrue(joined.advice().get(0).text().contains("not found itself"));
        assertTrue(
                SAVED.waypoints().stream()
                        .allMatch(old -> joined.plan().clearings().stream()
                                .anyMatch(disc -> disc.centre().distanceTo(old.position()) < disc.radius() + 0.01)),
                "the floor under the saved path stays free");
    }

    @Test
    void isNotUniqueWhileTheNewRoomIsOpen() {
        int inside = firstPingBeyond(0.6);

        assertEquals(
                Status.PARTIAL,
                follow(SAVED, inside + 1).join(ownMapAfter(inside + 1)).status());
    }

    @Test
    void aSavedGuessGivesWayToTheClosedRoom() {
        Measurement vague = new Measurement(2, 1);
        Room guess = new Room("den", Hall.points(0.1, -1, 2, -1, 2, 1, 0.1, 1), false, vague, vague, vague, null);
        RoomMap joined = extend(withRoom(guess));

        assertEquals("den", joined.plan().rooms().get(1).id());
        assertHasSecondRoom(joined);
    }

    @Test
    void aClosedRoomOfAnotherShapeIsKeptAndTheMapSaysSo() {
        Measurement sure = new Measurement(2, 0.01);
        Room wrong = new Room("den", Hall.points(0.06, -3, 4, -3, 4, 2, 0.06, 2), true, sure, sure, sure, null);
        RoomMap joined = extend(withRoom(wrong));

        assertEquals(wrong, joined.plan().rooms().get(1));
        assertEquals(Status.PARTIAL, joined.status());
        assertEquals(
                List.of("saved-map-room"),
                joined.warnings().stream().map(Warning::kind).toList());
    }

    @Test
    void aPathThatContradictsTheFixesAddsNothing() {
        MapExtender extender = follow(SAVED, TOUR.pings().size());
        List<Waypoint> torn = OWN.waypoints().stream()
                .map(at -> Integer.parseInt(at.id()) < 35
                        ? at
                        : new Waypoint(
                                at.id(), at.position().plus(new Vector3(1, 0, 0)), at.yaw(), at.sigma(), Map.of()))
                .toList();
        RoomMap joined = extender.join(with(OWN, torn, OWN.plan()));

        assertEquals(Status.PARTIAL, joined.status());
        assertEquals(SAVED.walls(), joined.walls());
        assertEquals(
                List.of("saved-map-path"),
                joined.warnings().stream().map(Warning::kind).toList());
    }

    @Test
    void aNewRoomThatIsTakenForTheSavedOneGivesNoPlaceAndIsStillAdded() {
        Extension extension = new Extension(SAVED);
        int inside = firstPingBeyond(0.6);
        for (int i = 0; i < TOUR.pings().size(); i++) {
            boolean mistaken = i >= inside && i < inside + 15;
            Location fix = mistaken ? fixAt(i, -3.5) : TOUR.truth().get(i).x() < 0 ? fixAt(i, 0) : null;
            assertEquals(mistaken, extension.add(fix, OWN.waypoints().get(i)) == null, "ping " + i);
        }
        RoomMap joined = extension.join(OWN);

        assertEquals(List.of(), joined.warnings());
        assertHasSecondRoom(joined);
        assertEquals(
                TOUR.truth().get(inside).x(),
                joined.waypoints().get(inside).position().x(),
                0.05);
    }

    @Test
    void addsNothingWhileEitherOfTwoRoomsCouldBeTheSavedOne() {
        Extension extension = new Extension(SAVED);
        for (int i = 0; i < TOUR.pings().size(); i++) {
            extension.add(
                    fixAt(i, TOUR.truth().get(i).x() < 0 ? 0 : -4.3),
                    OWN.waypoints().get(i));
        }
        RoomMap joined = extension.join(OWN);

        assertEquals(SAVED.walls(), joined.walls());
        assertEquals("saved-map-path", joined.warnings().get(0).kind());
    }

    @Test
    void aPlaceInANewRoomFollowsARevisionOfTheMappersFrame() {
        Extension extension = new Extension(SAVED);
        int inside = firstPingBeyond(0.6);
        for (int i = 0; i < firstPingBeyond(0); i++) {
            Waypoint at = OWN.waypoints().get(i);
            Vector3 unrevised = at.position().plus(new Vector3(0.8, 0, 0));
            extension.add(fixAt(i, 0), new Waypoint(at.id(), unrevised, at.yaw(), at.sigma(), Map.of()));
        }
        extension.join(OWN);

        Waypoint place =
                Objects.requireNonNull(extension.add(null, OWN.waypoints().get(inside)));
        assertEquals(0, place.position().distanceTo(TOUR.truth().get(inside).position()), 0.05);
    }

    private static Location fixAt(int ping, double shiftMetres) {
        Pose truth = TOUR.truth().get(ping);
        return new Location(
                String.valueOf(ping),
                new Pose(truth.x() + shiftMetres, truth.y(), 0, truth.yaw()),
                List.of(1e-4, 0.0, 0.0, 0.0, 1e-4, 0.0, 0.0, 0.0, 1e-4),
                Vector3.ZERO);
    }

    private static int firstPingBeyond(double x) {
        return IntStream.range(0, TOUR.truth().size())
                .filter(ping -> TOUR.truth().get(ping).x() > x)
                .findFirst()
                .orElseThrow();
    }

    private static void assertHasSecondRoom(RoomMap joined) {
        assertEquals(2, joined.plan().rooms().size());
        Room added = joined.plan().rooms().get(1);
        assertTrue(added.closed());
        for (Vector3 corner : Hall.points(0.06, -2.2, 3.3, -2.2, 3.3, 1.2, 0.06, 1.2)) {
            assertTrue(added.outline().stream().anyMatch(own -> own.distanceTo(corner) < 0.06), added::toString);
        }
        assertEquals(
                4,
                joined.walls().stream()
                        .filter(wall -> added.id().equals(wall.room()))
                        .count());
    }

    private static RoomMap withRoom(Room room) {
        List<Room> rooms = List.of(SAVED.plan().rooms().get(0), room);
        return with(SAVED, SAVED.waypoints(), new FloorPlan(rooms, List.of(), List.of(), List.of(), List.of()));
    }

    private static RoomMap with(RoomMap map, List<Waypoint> path, FloorPlan plan) {
        return new RoomMap(
                map.status(),
                2,
                map.frame(),
                map.walls(),
                path,
                List.of(),
                List.of(),
                List.of(),
                map.height(),
                map.drift(),
                plan,
                List.of());
    }

    private static RoomMap extend(RoomMap saved) {
        return follow(saved, TOUR.pings().size()).join(OWN);
    }

    /** The saved room is a rectangle, which fits both ways round without a hint. */
    private static MapExtender follow(RoomMap saved, int pings) {
        MapExtender extender = new MapExtender(saved, OPTIONS);
        extender.hint(TOUR.truth().get(0), 0.5, 0.3);
        IntStream.range(0, pings)
                .forEach(i -> extender.add(TOUR.pings().get(i), OWN.waypoints().get(i)));
        return extender;
    }

    private static RoomMap ownMapAfter(int pings) {
        return new Drive(TOUR.hall(), 2, TOUR.truth(), TOUR.pings().subList(0, pings)).replay();
    }
}
