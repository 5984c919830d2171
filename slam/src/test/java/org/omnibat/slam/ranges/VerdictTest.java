package org.omnibat.slam.ranges;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;

class VerdictTest {
    private static final List<Vector3> RECTANGLE = TrueRoom.facing(0, 90, 180, 270);
    private static final List<Vector3> PENTAGON = TrueRoom.facing(0, 70, 150, 210, 290);
    private static final List<Vector3> SHOEBOX = TrueRoom.upright(TrueRoom.CEILING, 0, 90, 180, 270);
    private static final List<Vector3> SLOPED = TrueRoom.upright(new Vector3(0.4, 0, 1), 90, 0, 150, 210, 290);

    private final Random random = new Random(3);

    @Test
    void genericRoomsAreUniqueFromThreeWallsIn2dAndSixIn3d() {
        expect("", 2, TrueRoom.facing(0, 110, 235), 2);
        expect("", 2, TrueRoom.facing(0, 65, 180, 300), 2);
        expect("", 3, TrueRoom.spread(3, 6, random), 3);
    }

    @Test
    void flatPathsAreNamed() {
        expect("coincident-waypoints", 2, PENTAGON, 0);
        expect("collinear-waypoints", 2, PENTAGON, 1);
        expect("collinear-waypoints", 3, TrueRoom.spread(3, 9, random), 1);
        expect("coplanar-waypoints", 3, TrueRoom.spread(3, 9, random), 2);
    }

    @Test
    void ambiguousRoomsAreNamed() {
        expect("parallelogram", 2, RECTANGLE, 2);
        expect("parallelogram", 2, TrueRoom.facing(0, 65, 180, 245), 2);
        expect("parallel-walls", 2, TrueRoom.facing(0, 180), 2);
        expect("linear-map", 3, TrueRoom.spread(3, 5, random), 3);
        expect("row-dependent", 3, SHOEBOX, 3);
        expect("row-dependent", 3, SLOPED, 3);
    }

    @Test
    void anyNumberOfWallsOnOneConeIsAmbiguous() {
        List<Vector3> cone = TrueRoom.facing(0, 35, 80, 120, 150, 200, 235, 270, 300, 330).stream()
                .map(normal -> normal.plus(TrueRoom.CEILING))
                .toList();
        expect("linear-map", 3, cone, 3);
    }

    @Test
    void knowledgePaysThePrice() {
        expect("", 2, RECTANGLE, 2, (room, options) -> options.withRightAngles());
        expect("", 3, SHOEBOX, 3, (room, options) -> options.withRightAngles());
        expect("", 3, SHOEBOX, 3, (room, options) -> options.withSteps(room.steps(20)));
        expect("", 2, RECTANGLE, 2, (room, options) -> options.withOdometry(room.odometry(0.01, random)));
        expect("", 3, SLOPED, 3, (room, options) -> known(room, options, 0, 1));
    }

    @Test
    void knowledgeThatMissesTheFreedomDoesNot() {
        expect("collinear-waypoints", 2, PENTAGON, 1, (room, options) -> options.withSteps(room.steps(20)));
        expect(
                "collinear-waypoints",
                2,
                PENTAGON,
                1,
                (room, options) -> options.withOdometry(room.odometry(0, random)));
        expect("parallelogram", 2, RECTANGLE, 2, (room, options) -> known(room, options, 0, 2));
        expect("row-dependent", 3, SLOPED, 3, (room, options) -> known(room, options, 0, 2));
    }

    @Test
    void oneStepInARectangleLeavesTwoRooms() {
        TrueRoom room = new TrueRoom(
                2,
                TrueRoom.of(2, RECTANGLE, 1, 2, random).walls(),
                List.of(
                        Vector3.ZERO,
                        new Vector3(1, 0.4, 0),
                        new Vector3(-1, 1, 0),
                        new Vector3(-1, -1, 0),
                        new Vector3(1, -1, 0)));
        RangeSolution solution = RangeSolver.solve(
                room.exact(), SolveOptions.of(2).withSigma(0.001).withSteps(room.steps(1)));
        assertEquals("separate-solutions", kinds(solution));
        assertEquivalents(room.exact(), solution, 0.001);
    }

    @Test
    void aWallHeardOnlyFromALineCanBeMirrored() {
        TrueRoom scattered = TrueRoom.of(2, PENTAGON, 20, 2, random);
        List<Vector3> path = new ArrayList<>(scattered.path());
        IntStream.range(0, 6).forEach(k -> path.set(k, new Vector3(0.4 * k - 1, 0.5, 0)));
        DistanceMatrix distances =
                new TrueRoom(2, scattered.walls(), path).measured(0.005, random, (row, wall) -> wall != 1 || row < 6);
        RangeSolution solution = RangeSolver.solve(distances, SolveOptions.of(2).withSigma(0.005));
        assertEquals("mirrored-wall", kinds(solution));
        assertTrue(solution.map().ambiguities().get(0).remedy().contains("w1"));
        assertEquivalents(distances, solution, 0.005);
    }

    @Test
    void twoSetsOfWallsThatAreNeverHeardTogetherAreNotUnique() {
        for (double sigma : new double[] {1e-6, 0.01}) {
            DistanceMatrix distances =
                    TrueRoom.generic(2, 6, 24, random).measured(sigma, random, (row, wall) -> (row < 12) == (wall < 3));
            assertEquals(
                    Status.AMBIGUOUS,
                    RangeSolver.solve(distances, SolveOptions.of(2).withSigma(sigma))
                            .map()
                            .status());
        }
    }

    @Test
    void noiseNeverMakesARectangleUnique() {
        for (int trial = 0; trial < 300; trial++) {
            double sigma = Math.pow(10, random.nextDouble(-5, -1));
            TrueRoom square = TrueRoom.of(2, RECTANGLE, 5 + random.nextInt(60), 2, random);
            double narrowing = random.nextDouble(0.05, 1);
            TrueRoom room = new TrueRoom(
                    2,
                    square.walls(),
                    square.path().stream()
                            .map(p -> new Vector3(p.x(), narrowing * p.y(), 0).turned(0.5))
                            .toList());
            RoomMap map = RangeSolver.solve(
                            room.measured(sigma, random), SolveOptions.of(2).withSigma(sigma))
                    .map();
            assertEquals(Status.AMBIGUOUS, map.status(), "trial " + trial);
        }
    }

    private static SolveOptions known(TrueRoom room, SolveOptions options, int first, int second) {
        return options.withNormal("w" + first, room.walls().get(first).normal())
                .withNormal("w" + second, room.walls().get(second).normal());
    }

    private void expect(String kind, int dimension, List<Vector3> normals, int span) {
        expect(kind, dimension, normals, span, (room, options) -> options);
    }

    /** With exact, noisy and holed distances; an empty kind stands for a unique room. */
    private void expect(
            String kind,
            int dimension,
            List<Vector3> normals,
            int span,
            BiFunction<TrueRoom, SolveOptions, SolveOptions> knowledge) {
        for (int variant = 0; variant < 3; variant++) {
            double sigma = variant == 0 ? 1e-6 : 0.01;
            boolean holed = variant == 2 && normals.size() > dimension;
            TrueRoom room = TrueRoom.of(dimension, normals, 30, span, random);
            DistanceMatrix distances = room.measured(sigma, random, (row, wall) -> !holed || row % 13 != wall);
            RangeSolution solution = RangeSolver.solve(
                    distances, knowledge.apply(room, SolveOptions.of(dimension).withSigma(sigma)));
            assertEquals(kind, kinds(solution), "variant " + variant);
            if (kind.isEmpty()) {
                assertEquals(Status.UNIQUE, solution.map().status());
                assertEquals(0, room.shapeError(solution.map()), 0.05);
                assertEquals(List.of(), solution.equivalentRooms(2));
            } else {
                assertEquals(Status.AMBIGUOUS, solution.map().status());
                assertEquivalents(distances, solution, sigma);
            }
        }
    }

    private static void assertEquivalents(DistanceMatrix distances, RangeSolution solution, double sigma) {
        List<RoomMap> others = solution.equivalentRooms(2);
        assertFalse(others.isEmpty(), "no equivalent room for " + kinds(solution));
        assertEquals(0, TrueRoom.rms(distances, solution.completed()), 1.3 * sigma);
        for (RoomMap other : others) {
            assertEquals(0, TrueRoom.rms(distances, TrueRoom.distancesOf(other)), 1.5 * sigma);
            other.walls().forEach(wall -> assertEquals(1, wall.normal().length(), 1e-9));
            assertTrue(differs(solution.map(), other), kinds(solution));
        }
    }

    private static boolean differs(RoomMap first, RoomMap second) {
        Function<RoomMap, Double> length =
                map -> IntStream.range(1, map.waypoints().size())
                        .mapToDouble(k -> map.waypoints()
                                .get(k)
                                .position()
                                .distanceTo(map.waypoints().get(0).position()))
                        .sum();
        return TrueRoom.shapeDifference(first.walls(), second.walls()) > 0.02
                || Math.abs(length.apply(first) - length.apply(second)) > 0.1;
    }

    static String kinds(RangeSolution solution) {
        return solution.map().ambiguities().stream().map(Ambiguity::kind).collect(Collectors.joining(","));
    }
}
