package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class LocalizerTest {
    private static final MapperOptions OPTIONS = new MapperOptions(2, false);
    private static final Flat FLAT = Flat.of(4.6, 3.85, 2.7, 2.9);
    private static final Flat BARE = new Flat(FLAT.rooms().subList(0, 1), List.of());

    /** Round the living room, through the doorway at about ping 45, and round the kitchen. */
    private static final List<Pose> TOUR =
            Flat.path(1, 1, 1.3, 3, 3.2, 2.6, 3.7, 1, 5.6, 1.05, 6.7, 0.7, 6.5, 2.2, 5.4, 2.1);

    private static final List<Pose> LIVING_ROOM = Flat.path(1, 1, 1.3, 3, 3.6, 2.6, 3.7, 0.8, 1.5, 1.4);
    private static final int FOUND_BY = 55;

    @Test
    void findsItselfFromAnUnknownStartAndKnowsHowWell() {
        for (long seed = 0; seed < 3; seed++) {
            List<@Nullable Location> track = locate(FLAT.plan(), FLAT.drive(TOUR, seed));
            assertFollows(TOUR, track, FOUND_BY, 0.03);
            double position = 0;
            double heading = 0;
            for (int i = FOUND_BY; i < TOUR.size(); i++) {
                Location at = Objects.requireNonNull(track.get(i));
                position += Math.pow(error(at, TOUR.get(i)) / at.sigma(), 2) / (TOUR.size() - FOUND_BY);
                heading += Math.pow(
                                Math.IEEEremainder(at.pose().yaw() - TOUR.get(i).yaw(), 2 * Math.PI) / at.yawSigma(), 2)
                        / (TOUR.size() - FOUND_BY);
                assertTrue(at.sigma() < 0.05 && at.yawSigma() < 0.05, at::toString);
            }
            assertTrue(position < 2 && heading < 2, "errors over their variances: " + position + ", " + heading);
        }
    }

    @Test
    void staysLostInABareRectangle() {
        assertLost(locate(BARE.plan(), BARE.drive(LIVING_ROOM, 1)));
    }

    @Test
    void staysLostInAFlatOfOtherSizes() {
        assertLost(locate(Flat.of(4.6, 3.5, 3.1, 2.6).plan(), FLAT.drive(TOUR, 1)));
    }

    @Test
    void staysLostInAMapWithNoWalls() {
        assertLost(locate(FLAT.planOf(List.of()), FLAT.drive(LIVING_ROOM, 1)));
    }

    @Test
    void aHintDecidesWhichWayRoundARectangleIs() {
        Localizer localizer = new Localizer(BARE.plan(), OPTIONS);
        localizer.hint(new Pose(1.3, 0.8, 0, 1.2), 0.5, 0.26);
        assertFollows(LIVING_ROOM, feed(localizer, BARE.drive(LIVING_ROOM, 1)), 15, 0.03);
    }

    @Test
    void aHintIsTakenByARobotThatHasStopped() {
        Localizer localizer = new Localizer(BARE.plan(), OPTIONS);
        List<Ping> pings = BARE.drive(LIVING_ROOM, 1);
        assertLost(feed(localizer, pings));
        Pose last = LIVING_ROOM.get(pings.size() - 1);
        localizer.hint(last, 0.5, 0.26);
        assertFollows(
                Collections.nCopies(4, last),
                feed(localizer, Collections.nCopies(4, pings.get(pings.size() - 1))),
                2,
                0.03);
    }

    @Test
    void aWrongHintIsNotBelieved() {
        Localizer localizer = new Localizer(FLAT.plan(), OPTIONS);
        localizer.hint(new Pose(6, 1.5, 0, 0), 0.5, 0.26);
        assertFollows(TOUR, feed(localizer, FLAT.drive(TOUR, 1)), FOUND_BY, 0.03);
    }

    @Test
    void noticesBeingCarriedAndFindsItselfAgain() {
        List<Pose> twice = Stream.concat(TOUR.stream(), TOUR.stream()).toList();
        List<@Nullable Location> track = locate(FLAT.plan(), FLAT.drive(twice, 1));
        assertNotNull(track.get(TOUR.size() - 1));
        assertNull(track.get(TOUR.size() + 1));
        assertFollows(TOUR.subList(1, TOUR.size()), track.subList(TOUR.size() + 1, twice.size()), FOUND_BY, 0.03);
    }

    @Test
    void staysLostAfterDrivingOffTheMapIntoARoomLikeAMappedOne() {
        List<double[]> rooms = new ArrayList<>(FLAT.rooms());
        rooms.add(new double[] {4.72, 3.02, 7.42, 5.92});
        List<Doorway> doorways = new ArrayList<>(FLAT.doorways());
        doorways.add(new Doorway("d1", new Vector3(5, 2.96, 0), new Vector3(5.85, 2.96, 0)));
        List<Pose> path = new ArrayList<>(TOUR);
        path.addAll(Flat.path(5.4, 2.1, 5.45, 4, 6.7, 3.7, 6.6, 5.2, 5.4, 5.1, 5.6, 3.8, 6.8, 4.4));

        List<@Nullable Location> track = locate(FLAT.plan(), new Flat(rooms, doorways).drive(path, 1));
        assertNotNull(track.get(TOUR.size() - 1));
        assertFollows(path, track, path.size(), 0.2);
    }

    @Test
    void makesDoWithRoomsThatAreNotClosed() {
        List<Wall> walls = new ArrayList<>(FLAT.plan().walls());
        walls.remove(6);
        walls.remove(3);
        assertFollows(TOUR, locate(FLAT.planOf(walls), FLAT.drive(TOUR, 1)), FOUND_BY + 5, 0.05);
    }

    @Test
    void bearsATapesErrorsAndAWarmerDay() {
        List<Ping> pings =
                FLAT.drive(TOUR, 1).stream().map(ping -> stretched(ping, 0.993)).toList();
        assertFollows(TOUR, locate(Flat.of(4.61, 3.83, 2.68, 2.92).plan(), pings), FOUND_BY + 5, 0.05);
    }

    @Test
    void bridgesRejectedPingsAndMissingOdometry() {
        List<Ping> pings = new ArrayList<>(FLAT.drive(TOUR, 1));
        for (int i = 3; i + 3 < pings.size(); i += 7) {
            pings.set(i, new Ping("lost", List.of(), pings.get(i).odometry(), "clipped"));
            pings.set(i + 3, new Ping("blind", pings.get(i + 3).ranges(), null, null));
        }
        assertFollows(TOUR, locate(FLAT.plan(), pings), FOUND_BY + 5, 0.05);
    }

    @Test
    void keepsItsPlaceWhileTheAirCoolsAroundItsDock() {
        List<Ping> tour = FLAT.drive(TOUR, 1);
        int dock = 62;
        Localizer localizer = new Localizer(FLAT.plan(), OPTIONS);
        feed(localizer, tour.subList(0, dock + 1));
        List<Ping> night = IntStream.rangeClosed(1, 300)
                .mapToObj(i -> stretched(tour.get(dock), 1 + 0.012 * i / 300))
                .toList();
        assertFollows(Collections.nCopies(night.size(), TOUR.get(dock)), feed(localizer, night), 0, 0.03);
        List<Ping> morning =
                tour.stream().skip(dock + 1).map(ping -> stretched(ping, 1.012)).toList();
        assertFollows(TOUR.subList(dock + 1, TOUR.size()), feed(localizer, morning), 0, 0.03);
    }

    @Test
    void theRobotsPoseIsTheDevicesLessItsOffset() {
        Pose robot = new Location(
                        "", new Pose(1, 2, 0, Math.PI / 2), Collections.nCopies(9, 0.0), new Vector3(0.1, 0.02, 0))
                .robotPose();
        assertEquals(0, robot.position().distanceTo(new Vector3(1.02, 1.9, 0)), 1e-12);
    }

    @Test
    void refusesWhatItCannotUse() {
        assertThrows(IllegalArgumentException.class, () -> new Localizer(FLAT.plan(), new MapperOptions(3, false)));
        assertThrows(
                IllegalArgumentException.class,
                () -> new Localizer(FLAT.plan(), OPTIONS).hint(TOUR.get(0), Double.NaN, 0));
    }

    private static Ping stretched(Ping ping, double factor) {
        List<Range> ranges = ping.ranges().stream()
                .map(range -> new Range(factor * range.metres(), range.sigma(), range.strength(), range.salience()))
                .toList();
        return new Ping(ping.id(), ranges, ping.odometry(), null);
    }

    private static List<@Nullable Location> locate(RoomMap map, List<Ping> pings) {
        return feed(new Localizer(map, OPTIONS), pings);
    }

    private static List<@Nullable Location> feed(Localizer localizer, List<Ping> pings) {
        List<@Nullable Location> track = new ArrayList<>();
        pings.forEach(ping -> track.add(localizer.add(ping)));
        return track;
    }

    /** Every location is right, and from some ping on there is one. */
    private static void assertFollows(List<Pose> truth, List<@Nullable Location> track, int from, double metres) {
        for (int i = 0; i < truth.size(); i++) {
            Location at = track.get(i);
            assertTrue(
                    at == null ? i < from : error(at, truth.get(i)) < metres,
                    "ping " + i + " at " + truth.get(i) + ": " + at);
        }
    }

    private static void assertLost(List<@Nullable Location> track) {
        assertEquals(List.of(), track.stream().filter(Objects::nonNull).toList());
    }

    private static double error(Location location, Pose truth) {
        return location.pose().position().distanceTo(truth.position());
    }
}
