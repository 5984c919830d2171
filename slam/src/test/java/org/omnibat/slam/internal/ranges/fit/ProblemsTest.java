package org.omnibat.slam.internal.ranges.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Jacobians;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Normals;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;
import org.omnibat.slam.internal.ranges.model.Measurements;

class ProblemsTest {
    private static final int WALLS = 7;
    private static final int ROWS = 40;
    private static final double SIGMA = 0.01;

    private final Random random = new Random(6);

    @Test
    void everyFactorHasTheRightDerivatives() {
        Set<Class<?>> checked = new HashSet<>();
        for (int trial = 0; trial < 8; trial++) {
            int dimension = 2 + trial % 2;
            Geometry state = room(dimension);
            Vector3[] path = state.path();
            Knowledge knowledge = new Knowledge(
                    new TreeMap<>((trial & 2) == 0 ? Map.of() : Map.of(1, state.normals()[1])),
                    false,
                    List.of(new MeasuredStep(0, 7, 1, SIGMA), new MeasuredStep(4, 3, 2, SIGMA)),
                    new TreeMap<>(trial < 4 ? Map.of() : Map.of(1, pose(path[2]), 2, pose(path[0]), 5, pose(path[4]))));
            for (Normals normals : Normals.values()) {
                JointProblem problem = JointProblem.of(measured(state, dimension, knowledge), dimension, normals);
                for (RangeFactor factor : problem.factors()) {
                    Jacobians.assertMatchFiniteDifferences(
                            new JointProblem(problem.unknowns(), List.of(factor)), state);
                    checked.add(factor.getClass());
                }
            }
        }
        assertEquals(Set.of(RangeFactor.class.getPermittedSubclasses()), checked);
    }

    @Test
    void theProjectedProblemIsTheJointOneWithItsWaypointsEliminated() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Geometry truth = room(dimension);
            Measurements measured = measured(truth, dimension, Knowledge.NONE);
            Geometry state = Trilateration.placed(measured.table(), truth);
            for (Normals normals : Normals.values()) {
                JointProblem joint = JointProblem.of(measured, dimension, normals);
                ProjectedProblem projected = ProjectedProblem.of(measured, dimension, normals);
                double cost = LeastSquares.minimise(joint, state, 0).cost();
                assertEquals(cost, LeastSquares.minimise(projected, state, 0).cost(), 1e-9 * cost);
                double least = LeastSquares.minimise(joint, state, 50).cost();
                assertEquals(least, LeastSquares.minimise(projected, state, 50).cost(), 1e-6 * least);
            }
        }
    }

    @Test
    void theProjectedGradientIsThatOfTheCost() {
        Geometry state = room(3);
        Measurements measured = measured(state, 3, Knowledge.NONE);
        for (Normals normals : Normals.values()) {
            ProjectedProblem problem = ProjectedProblem.of(measured, 3, normals);
            int size = problem.borderSize();
            double[] gradient = new double[size];
            problem.addNormalEquations(state, new double[size][size], gradient);
            for (int unknown = 0; unknown < size; unknown++) {
                double slope = (cost(problem, state, unknown, 1e-6) - cost(problem, state, unknown, -1e-6)) / 2e-6;
                assertEquals(slope, 2 * gradient[unknown], 1e-4 * (1 + Math.abs(slope)));
            }
        }
    }

    @Test
    void bothProblemsGiveTheSameUncertainties() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            Geometry truth = room(dimension);
            Measurements measured = measured(truth, dimension, Knowledge.NONE);
            Geometry fitted = Fit.from(truth, measured).geometry();
            // A step that says nothing calls for the joint problem.
            Knowledge idle =
                    new Knowledge(new TreeMap<>(), false, List.of(new MeasuredStep(0, 1, 1, 1e6)), new TreeMap<>());
            Uncertainty joint = new Uncertainty(measured.with(idle), fitted);
            Uncertainty projected = new Uncertainty(measured, fitted);
            assertArrayEquals(joint.waypointSigmas(), projected.waypointSigmas(), 1e-6);
            for (int wall = 0; wall < WALLS; wall++) {
                assertEquals(joint.offsetSigma(wall), projected.offsetSigma(wall), 1e-7);
                assertEquals(joint.angleSigma(wall), projected.angleSigma(wall), 1e-7);
            }
        }
    }

    @Test
    void aLoopOfStepsKeepsTheBandNarrow() {
        List<MeasuredStep> loop = IntStream.range(0, 1000)
                .mapToObj(k -> new MeasuredStep(k, (k + 1) % 1000, 1, 1))
                .toList();
        assertEquals(8, new WaypointUnknowns(1000, 3, loop).bandwidth());
    }

    private static double cost(ProjectedProblem problem, Geometry state, int unknown, double change) {
        double[] delta = new double[problem.borderSize()];
        delta[unknown] = change;
        return LeastSquares.minimise(problem, problem.step(state, delta), 0).cost();
    }

    private Geometry room(int dimension) {
        Vector3[] normals = Vectors.map(
                Vectors.zeros(WALLS),
                zero -> Vectors.gaussian(random, dimension).unit());
        Vector3[] path = Vectors.map(Vectors.zeros(ROWS), zero -> Vectors.gaussian(random, dimension));
        double[] headingErrors = random.doubles(ROWS).toArray();
        headingErrors[1] = 0;
        return new Geometry(normals, random.doubles(WALLS, 3, 4).toArray(), path, headingErrors, 1.1);
    }

    /** With groups of many rows and of one. */
    private Measurements measured(Geometry room, int dimension, Knowledge knowledge) {
        double[][] distances = room.distances();
        for (int row = 0; row < ROWS; row++) {
            for (int wall = 0; wall < WALLS; wall++) {
                boolean hole = wall == (row < WALLS ? row : row % 2);
                distances[row][wall] += hole ? Double.NaN : SIGMA * random.nextGaussian();
            }
        }
        return new Measurements(dimension, new DistanceTable(distances), SIGMA, false, knowledge);
    }

    private Pose pose(Vector3 place) {
        return Transform.pose(place, random.nextDouble());
    }
}
