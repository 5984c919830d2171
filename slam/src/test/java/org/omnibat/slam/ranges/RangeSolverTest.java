package org.omnibat.slam.ranges;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

class RangeSolverTest {
    private static final SolveOptions FLAT = SolveOptions.of(2).withSigma(0.01);

    private final Random random = new Random(4);

    @Test
    void exactDistancesGiveTheExactRoom() {
        for (int trial = 0; trial < 40; trial++) {
            int dimension = 2 + trial % 2;
            TrueRoom room = TrueRoom.generic(dimension, 6, 5 + trial, random);
            RangeSolution solution = RangeSolver.solve(room.exact(), SolveOptions.of(dimension));
            assertEquals(0, room.shapeError(solution.map()), 1e-8);
            assertEquals(0, TrueRoom.rms(room.exact(), solution.completed()), 1e-8);
        }
    }

    @Test
    void noFitCostsMoreThanTheTruthAndHolesAreFilled() {
        for (int trial = 0; trial < 20; trial++) {
            int dimension = 2 + trial % 2;
            TrueRoom room = TrueRoom.generic(dimension, 8, 40, random);
            // Each stretch of the path hears only its own five walls.
            DistanceMatrix distances = room.measured(0.01, random, (row, wall) -> Math.floorMod(wall - row / 5, 8) < 5);
            RangeSolution solution = RangeSolver.solve(distances, SolveOptions.of(dimension));
            assertTrue(solution.converged(), solution.whyStopped());
            assertEquals(
                    200 * Math.pow(TrueRoom.rms(distances, solution.completed()), 2), solution.sumOfSquares(), 1e-9);
            assertTrue(TrueRoom.rms(distances, solution.completed()) < TrueRoom.rms(distances, room.exact()));
            assertEquals(0, TrueRoom.rms(room.exact(), solution.completed()), 0.04);
            assertEquals(0.01, solution.sigma(), 0.003);
        }
    }

    @Test
    void condensingACompleteMatrixChangesNothing() {
        TrueRoom room = TrueRoom.generic(3, 7, 50, random);
        DistanceMatrix distances = room.measured(0.02, random);
        SolveOptions options = SolveOptions.of(3).withSigma(0.02);
        RoomMap condensed = RangeSolver.solve(distances, options).map();
        // A step that tells nothing makes the solver keep every row.
        RoomMap full = RangeSolver.solve(distances, options.withSteps(List.of(new StepLength("p0", "p1", 1, 1e4))))
                .map();
        for (int k = 0; k < 7; k++) {
            Wall wall = full.walls().get(k);
            assertEquals(0, wall.normal().distanceTo(condensed.walls().get(k).normal()), 1e-5);
            assertEquals(wall.offsetSigma(), condensed.walls().get(k).offsetSigma(), 1e-6);
            assertEquals(wall.angleSigma(), condensed.walls().get(k).angleSigma(), 1e-6);
        }
        for (int k = 0; k < 50; k++) {
            Waypoint waypoint = full.waypoints().get(k);
            assertEquals(
                    0,
                    waypoint.position().distanceTo(condensed.waypoints().get(k).position()),
                    1e-4);
            assertEquals(waypoint.sigma(), condensed.waypoints().get(k).sigma(), 1e-6);
        }
    }

    @Test
    void aRobustFitSetsWrongDistancesAsideAndAPlainOneComplains() {
        TrueRoom room = TrueRoom.generic(2, 7, 40, random);
        double[][] metres = room.measured(0.01, random).toArray();
        for (int row = 0; row < 40; row += 5) {
            metres[row][row % 7] += 1;
        }
        assertEquals("poor-fit", VerdictTest.kinds(RangeSolver.solve(room.matrix(metres), FLAT)));
        RangeSolution robust = RangeSolver.solve(room.matrix(metres), FLAT.withRobustLoss());
        assertEquals(Status.UNIQUE, robust.map().status());
        assertEquals(0, TrueRoom.rms(room.exact(), robust.completed()), 0.01);
        assertTrue(robust.map().advice().get(0).text().contains("p0 to w0, p5 to w5, p10 to w3"));
    }

    @Test
    void contradictingKnowledgeIsNamed() {
        TrueRoom room = TrueRoom.of(2, TrueRoom.facing(0, 70, 150, 210, 290), 30, 2, random);
        DistanceMatrix distances = room.measured(0.01, random);
        List<StepLength> steps = new ArrayList<>(room.steps(29));
        assertBlames(
                "but the right angles contradict",
                distances,
                FLAT.withSteps(steps).withRightAngles());
        assertBlames(
                "but the known normals contradict",
                distances,
                FLAT.withNormal("w0", new Vector3(1, 0, 0)).withNormal("w1", new Vector3(0, 1, 0)));
        assertBlames(
                "odometry",
                distances,
                FLAT.withOdometry(TrueRoom.generic(2, 5, 30, random).odometry(0, random)));
        steps.set(7, new StepLength("p7", "p8", steps.get(7).metres() + 0.15, 0.01));
        assertBlames("from p7 to p8", distances, FLAT.withSteps(steps));
    }

    private static void assertBlames(String words, DistanceMatrix distances, SolveOptions options) {
        RoomMap map = RangeSolver.solve(distances, options).map();
        assertEquals(Status.AMBIGUOUS, map.status());
        assertEquals("contradiction", map.ambiguities().get(0).kind());
        assertTrue(
                map.ambiguities().get(0).remedy().contains(words),
                map.ambiguities().toString());
    }

    @Test
    void trueKnowledgeIsNeverBlamed() {
        for (int trial = 0; trial < 60; trial++) {
            TrueRoom room = TrueRoom.of(2, TrueRoom.facing(0, 90, 180, 270), 30, 2, random);
            double sigma = Math.pow(10, random.nextDouble(-3, -1.3));
            List<StepLength> steps = room.steps(29).stream()
                    .map(s ->
                            new StepLength(s.from(), s.to(), Math.abs(s.metres() + 0.01 * random.nextGaussian()), 0.01))
                    .toList();
            SolveOptions options =
                    SolveOptions.of(2).withSigma(sigma).withSteps(steps).withRightAngles();
            assertEquals(
                    "", VerdictTest.kinds(RangeSolver.solve(room.measured(sigma, random), options)), "trial " + trial);
        }
    }

    @Test
    void odometryGivesTheFrameAndPlacesWaypointsThatHeardNothing() {
        TrueRoom room = TrueRoom.of(2, TrueRoom.facing(0, 90, 180, 270), 30, 2, random);
        Map<String, Pose> odometry = room.odometry(0.02, random);
        DistanceMatrix distances = room.measured(0.01, random, (row, wall) -> row != 12);
        RoomMap map = RangeSolver.solve(distances, FLAT.withOdometry(odometry)).map();
        assertEquals(Frame.ODOMETRY, map.frame());
        assertEquals(Status.UNIQUE, map.status());
        assertEquals(room.path().get(0), map.waypoints().get(0).position());
        for (int k = 0; k < 30; k++) {
            assertEquals(
                    0, map.waypoints().get(k).position().distanceTo(room.path().get(k)), 0.15);
            assertEquals(0, map.waypoints().get(k).yaw(), 0.1);
        }
    }

    @Test
    void waypointsThatCannotBePlacedAreRejected() {
        TrueRoom room = TrueRoom.of(2, TrueRoom.facing(0, 65, 180, 300), 20, 2, random);
        DistanceMatrix distances =
                room.measured(0.002, random, (row, wall) -> row == 4 ? wall == 1 : row != 9 || wall % 2 == 0);
        RoomMap map = RangeSolver.solve(distances, SolveOptions.of(2).withSteps(room.steps(6)))
                .map();
        assertEquals(
                List.of("p4", "p9"), map.rejected().stream().map(Rejection::id).toList());
        assertEquals(18, map.waypoints().size());
        assertEquals(Status.UNIQUE, map.status());
    }

    @Test
    void aBoxWithHolesKeepsEveryWaypointThatHeardEachAxisAndNoOther() {
        for (int trial = 0; trial < 40; trial++) {
            TrueRoom room = TrueRoom.of(3, TrueRoom.upright(TrueRoom.CEILING, 0, 90, 180, 270), 80, 3, random);
            DistanceMatrix distances = room.measured(0.01, random, (row, wall) -> random.nextDouble() > 0.25);
            List<String> placeable = IntStream.range(0, 80)
                    .filter(row -> Stream.of(new int[] {0, 5}, new int[] {1, 3}, new int[] {2, 4})
                            .noneMatch(pair -> Double.isNaN(distances.get(row, pair[0]))
                                    && Double.isNaN(distances.get(row, pair[1]))))
                    .mapToObj(distances.waypointIds()::get)
                    .toList();
            SolveOptions options = SolveOptions.of(3).withSigma(0.01);
            RoomMap map = RangeSolver.solve(distances, trial % 2 == 0 ? options.withRightAngles() : options)
                    .map();
            assertEquals(trial % 2 == 0 ? Status.UNIQUE : Status.AMBIGUOUS, map.status());
            assertEquals(placeable, map.waypoints().stream().map(Waypoint::id).toList());
        }
    }

    @Test
    void cornersJoinTheWallsOfAnLShapedRoom() {
        double[][] outline = {{0, 0}, {6, 0}, {6, 3}, {3, 3}, {3, 5}, {0, 5}};
        List<Vector3> corners =
                Arrays.stream(outline).map(xy -> new Vector3(xy[0], xy[1], 0)).toList();
        List<Wall> walls = new ArrayList<>();
        for (int k = 0; k < 6; k++) {
            List<Vector3> ends = List.of(corners.get(k), corners.get((k + 1) % 6));
            Vector3 normal = ends.get(1).minus(ends.get(0)).unit().turned(-Math.PI / 2);
            walls.add(new Wall("w" + k, normal, normal.dot(ends.get(0)), 0, 0, ends));
        }
        List<Vector3> path = Stream.generate(
                        () -> new Vector3(random.nextDouble(0.3, 5.7), random.nextDouble(0.3, 4.7), 0))
                .filter(point -> point.x() < 2.7 || point.y() < 2.7)
                .limit(50)
                .toList();
        DistanceMatrix distances = new TrueRoom(2, walls, path).measured(0.002, random, (row, wall) -> {
            List<Vector3> ends = walls.get(wall).corners();
            Vector3 along = ends.get(1).minus(ends.get(0));
            return along.dot(path.get(row).minus(ends.get(0))) > 0
                    && along.dot(path.get(row).minus(ends.get(1))) < 0;
        });
        RoomMap map = RangeSolver.solve(distances, SolveOptions.of(2).withRightAngles())
                .map();
        assertEquals(Status.UNIQUE, map.status());
        assertArrayEquals(
                new double[] {6, 3, 3, 2, 3, 5},
                map.walls().stream()
                        .mapToDouble(wall ->
                                wall.corners().get(0).distanceTo(wall.corners().get(1)))
                        .toArray(),
                0.02);
    }

    @Test
    void unlabelledRangesAreSortedAndNoiseIsNeverUnique() {
        List<Vector3> path = IntStream.range(0, 50)
                .mapToObj(k -> new Vector3(1.4 * Math.sin(0.1 * k), 1.4 * Math.sin(0.15 * k + 1), 0))
                .toList();
        DistanceMatrix distances =
                new TrueRoom(2, TrueRoom.generic(2, 5, 1, random).walls(), path).measured(0.005, random);
        List<double[]> ranges = Arrays.asList(distances.toArray());
        ranges.forEach(Arrays::sort);
        SolveOptions options = SolveOptions.of(2).withSigma(0.005);
        RoomMap map = RangeSolver.solveUnlabelled(distances.waypointIds(), ranges, options)
                .map();
        assertEquals(Status.UNIQUE, map.status());
        assertEquals(5, map.walls().size());
        ranges.replaceAll(row -> random.doubles(4, 0.5, 5).toArray());
        assertNotEquals(
                Status.UNIQUE,
                RangeSolver.solveUnlabelled(distances.waypointIds(), ranges, options)
                        .map()
                        .status());
    }

    @Test
    void anyMatrixGivesFiniteNumbersOrIsRefusedAsTooSmall() {
        for (int trial = 0; trial < 150; trial++) {
            int dimension = 2 + trial % 2;
            TrueRoom room = TrueRoom.generic(dimension, 2 + random.nextInt(5), 1 + random.nextInt(9), random);
            double[][] metres = room.exact().toArray();
            int levels = 1 + random.nextInt(3) * random.nextInt(50);
            for (double[] row : metres) {
                Arrays.setAll(row, wall -> random.nextInt(8) == 0 ? Double.NaN : random.nextInt(levels));
            }
            List<SolveOptions> choices = List.of(
                    SolveOptions.of(dimension),
                    SolveOptions.of(dimension).withSigma(0).withRobustLoss(),
                    SolveOptions.of(dimension).withRightAngles().withNormal("w0", new Vector3(1, 1, 0)),
                    SolveOptions.of(dimension).withSteps(room.steps(metres.length - 1)),
                    SolveOptions.of(dimension).withOdometry(room.odometry(0, random)));
            assertFiniteOrTooFew(room.matrix(metres), choices.get(trial % 5), "trial " + trial);
        }
    }

    private static void assertFiniteOrTooFew(DistanceMatrix distances, SolveOptions options, String label) {
        try {
            RangeSolution solution = RangeSolver.solve(distances, options);
            for (Wall wall : solution.map().walls()) {
                assertEquals(1, wall.normal().length(), 1e-9, label);
                assertTrue(Double.isFinite(wall.offset() + wall.offsetSigma() + wall.angleSigma()), label);
            }
            solution.map()
                    .waypoints()
                    .forEach(at -> assertTrue(Double.isFinite(at.position().length() + at.sigma()), label));
            assertEquals(
                    solution.map().waypoints().size(),
                    solution.completed().waypointIds().size());
            assertTrue(solution.equivalentRooms(1).size() <= 1);
        } catch (TooFewDistancesException tooFew) {
            assertTrue(tooFew.getMessage().startsWith("too few distances"), label);
        }
    }
}
