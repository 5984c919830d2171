package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapperOddInputTest {
    private static final int ODD_SURVEYS = 24;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void noPingGivesAnEmptyMapWithAdvice(int dimension) {
        RoomMap map = new Mapper(new MapperOptions(dimension, false)).revise();
        assertNothingIsClaimed(map);
        assertEquals(dimension, map.dimension());
        assertEquals(List.of(), map.waypoints());
    }

    @Test
    void onePingIsPlacedByItsOdometry() {
        Drive drive = Drive.through(Hall.CONVEX, 2, List.of(new Pose(1, -0.5, 0, 0.3)), 1);
        RoomMap map = drive.replay();
        assertNothingIsClaimed(map);
        assertEquals(new Vector3(1, -0.5, 0), map.waypoints().get(0).position());
    }

    @Test
    void whenEveryPingIsRejectedThePathIsTheOdometry() {
        Drive drive = Drive.loop(1).rejecting(ping -> true);
        RoomMap map = drive.replay();
        assertNothingIsClaimed(map);
        assertEquals(drive.pings().size(), map.rejected().size());
        for (int ping = 0; ping < drive.pings().size(); ping++) {
            Vector3 reckoned = drive.pings().get(ping).odometry().position();
            assertEquals(0, reckoned.distanceTo(map.waypoints().get(ping).position()), 1e-3);
        }
    }

    @Test
    void aStuckRobotClaimsNothing() {
        Drive stuck = Drive.through(Hall.CONVEX, 2, Collections.nCopies(60, new Pose(0, 0, 0, 0)), 1);
        assertNothingIsClaimed(stuck.replay());
        assertNothingIsClaimed(stuck.withoutOdometry(ping -> true).replay());
    }

    @Test
    void spinningWheelsClaimNothing() {
        Drive stuck = Drive.through(Hall.CONVEX, 2, Collections.nCopies(50, new Pose(0, 0, 0, 0)), 1);
        List<Ping> driven = Drive.loop(1).pings();
        Mapper mapper = stuck.mapper();
        for (int i = 0; i < stuck.pings().size(); i++) {
            mapper.add(new Ping(
                    String.valueOf(i),
                    stuck.pings().get(i).ranges(),
                    driven.get(i).odometry(),
                    null));
        }
        assertEquals(Status.INSUFFICIENT, mapper.revise().status());
    }

    @Test
    void openAirClaimsNothing() {
        assertNothingIsClaimed(Drive.through(Hall.of(), 2, Drive.along(Drive.LOOP, Drive.STEP_METRES), 1)
                .replay());
    }

    static IntStream seeds() {
        return IntStream.range(0, ODD_SURVEYS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void oddButLegalPingsGiveAFiniteMap(int seed) {
        Random random = new Random(7919L * seed);
        Mapper mapper = new Mapper(new MapperOptions(2 + seed % 2, random.nextBoolean()));
        double oddShare = random.nextDouble() * random.nextDouble();
        List<Ping> pings = Drive.loop(seed).pings().subList(0, 1 + random.nextInt(30));
        boolean blind = random.nextInt(5) == 0;
        for (Ping usual : pings) {
            Pose pose = random.nextDouble() < oddShare ? oddPose(usual.odometry(), random) : usual.odometry();
            List<Range> ranges = random.nextDouble() < oddShare ? oddRanges(usual.ranges(), random) : usual.ranges();
            Waypoint placed = mapper.add(new Ping(usual.id(), ranges, blind ? null : pose, null));
            assertTrue(blind || pose == null || placed != null, "a ping with odometry is placed");
        }
        assertFinite(mapper.map());
        assertFinite(mapper.revise());
        for (int ping = 0; ping < pings.size(); ping++) {
            assertTrue(mapper.predictedEchoes(ping).stream().allMatch(echo -> Double.isFinite(echo.metres())));
        }
    }

    private static Pose oddPose(Pose usual, Random random) {
        return switch (random.nextInt(5)) {
            case 0 -> null;
            case 1 -> new Pose(0, 0, 0, 0);
            case 2 -> new Pose(usual.x(), usual.y(), 0, anySize(random));
            case 3 -> new Pose(usual.x(), usual.y(), anySize(random), usual.yaw());
            default -> new Pose(anySize(random), -anySize(random), 0, usual.yaw());
        };
    }

    private static List<Range> oddRanges(List<Range> usual, Random random) {
        return switch (random.nextInt(6)) {
            case 0 -> List.of();
            case 1 -> Collections.nCopies(100, usual.get(0));
            case 2 ->
                usual.stream()
                        .map(range -> new Range(range.metres(), range.sigma(), 0, 0))
                        .toList();
            case 3 ->
                usual.stream()
                        .map(range -> new Range(range.metres(), anySize(random), 1, 5))
                        .toList();
            case 4 ->
                usual.stream()
                        .map(range -> new Range(anySize(random), range.sigma(), 1, 5))
                        .toList();
            default ->
                usual.stream()
                        .map(range -> new Range(range.metres(), range.sigma(), anySize(random), anySize(random)))
                        .toList();
        };
    }

    /** From a billionth to a billion. */
    private static double anySize(Random random) {
        return Math.pow(10, 18 * random.nextDouble() - 9);
    }

    private static void assertFinite(RoomMap map) {
        String text = map.toString();
        assertFalse(text.contains("NaN") || text.contains("Infinity"), text);
    }

    private static void assertNothingIsClaimed(RoomMap map) {
        assertEquals(Status.INSUFFICIENT, map.status());
        assertEquals(List.of(), map.walls());
        assertFalse(map.advice().isEmpty());
    }
}
