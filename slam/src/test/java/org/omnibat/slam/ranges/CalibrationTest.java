package org.omnibat.slam.ranges;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** The reported uncertainties against the errors of many noisy fits of one room. */
class CalibrationTest {
    private static final int TRIALS = 400;
    private static final double SIGMA = 0.01;

    private final Random random = new Random(5);

    @Test
    void completeMatricesAreCalibrated() {
        assertCalibrated(TrueRoom.generic(2, 5, 15, random), (row, wall) -> true);
        assertCalibrated(TrueRoom.generic(3, 7, 15, random), (row, wall) -> true);
    }

    @Test
    void matricesWithHolesAreCalibrated() {
        assertCalibrated(TrueRoom.generic(2, 6, 15, random), (row, wall) -> (row + wall) % 4 != 0);
    }

    private void assertCalibrated(TrueRoom room, BiPredicate<Integer, Integer> heard) {
        SolveOptions options = SolveOptions.of(room.dimension()).withSigma(SIGMA);
        RoomMap exact =
                RangeSolver.solve(room.measured(0, random, heard), options).map();
        List<RoomMap> fits = Stream.generate(() -> RangeSolver.solve(room.measured(SIGMA, random, heard), options)
                        .map())
                .limit(TRIALS)
                .toList();
        List<Errors> errors = fits.stream().map(fit -> Errors.of(fit, exact)).toList();
        DoubleSummaryStatistics offsets = ratios(
                fits, errors, Errors::offsets, (map, k) -> map.walls().get(k).offsetSigma());
        DoubleSummaryStatistics angles = ratios(
                fits, errors, Errors::normals, (map, k) -> map.walls().get(k).angleSigma());
        DoubleSummaryStatistics places = ratios(
                fits, errors, Errors::places, (map, k) -> map.waypoints().get(k).sigma());
        for (DoubleSummaryStatistics ratios : List.of(offsets, angles, places)) {
            assertEquals(1, ratios.getAverage(), 0.06, ratios.toString());
            assertTrue(ratios.getMin() > 0.85 && ratios.getMax() < 1.15, ratios.toString());
        }
    }

    /** For each wall or waypoint, its real error along the worst direction over its mean reported sigma. */
    private static DoubleSummaryStatistics ratios(
            List<RoomMap> fits,
            List<Errors> errors,
            Function<Errors, List<Vector3>> which,
            BiFunction<RoomMap, Integer, Double> reported) {
        return IntStream.range(0, which.apply(errors.get(0)).size())
                .mapToDouble(k -> {
                    double[][] samples = errors.stream()
                            .map(each -> which.apply(each).get(k))
                            .map(error -> new double[] {error.x(), error.y(), error.z()})
                            .toArray(double[][]::new);
                    double real = SingularOps_DDRM.singularValues(new DMatrixRMaj(samples))[0] / Math.sqrt(TRIALS);
                    return real
                            / fits.stream()
                                    .mapToDouble(fit -> reported.apply(fit, k))
                                    .average()
                                    .orElseThrow();
                })
                .summaryStatistics();
    }

    /** In the frame in which the walls lie best on the true ones. */
    private record Errors(List<Vector3> offsets, List<Vector3> normals, List<Vector3> places) {
        static Errors of(RoomMap fit, RoomMap exact) {
            List<Wall> walls = fit.walls();
            Vector3 turn = Vector3.ZERO;
            Vector3 shift = Vector3.ZERO;
            // Gradient descent on the two small linear problems, a turn and a shift.
            for (int round = 0; round < 100; round++) {
                for (int k = 0; k < walls.size(); k++) {
                    Wall wall = walls.get(k);
                    Wall truth = exact.walls().get(k);
                    turn = turn.plus(
                            turned(wall.normal(), turn).cross(truth.normal()).times(0.02));
                    shift = shift.plus(truth.normal()
                            .times(0.02
                                    * (truth.offset()
                                            - wall.offset()
                                            - truth.normal().dot(shift))));
                }
            }
            Errors errors = new Errors(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
            for (int k = 0; k < walls.size(); k++) {
                Wall truth = exact.walls().get(k);
                errors.offsets.add(truth.normal()
                        .times(walls.get(k).offset() + truth.normal().dot(shift) - truth.offset()));
                errors.normals.add(turned(walls.get(k).normal(), turn).minus(truth.normal()));
            }
            for (int k = 0; k < fit.waypoints().size(); k++) {
                Vector3 place = turned(fit.waypoints().get(k).position(), turn).plus(shift);
                errors.places.add(place.minus(exact.waypoints().get(k).position()));
            }
            return errors;
        }

        private static Vector3 turned(Vector3 vector, Vector3 turn) {
            return vector.plus(turn.cross(vector));
        }
    }
}
