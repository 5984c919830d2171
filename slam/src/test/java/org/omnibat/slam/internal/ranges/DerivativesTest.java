package org.omnibat.slam.internal.ranges;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.Jacobians;

class DerivativesTest {
    private final Random random = new Random(6);

    @Test
    void everyProblemHasTheRightDerivatives() {
        for (int trial = 0; trial < 16; trial++) {
            int dimension = 2 + trial % 2;
            Vector3[] normals = Vectors.map(
                    Vectors.zeros(6),
                    zero -> Vectors.gaussian(random, dimension).unit());
            Vector3[] path = Vectors.map(Vectors.zeros(12), zero -> Vectors.gaussian(random, dimension));
            double[] headingErrors = random.doubles(12).toArray();
            headingErrors[1] = 0;
            Geometry state = new Geometry(normals, random.doubles(6, 3, 4).toArray(), path, headingErrors, 1.1);
            double[][] distances = state.distances();
            distances[2][3] = Double.NaN;
            Knowledge knowledge = new Knowledge(
                    new TreeMap<>((trial & 2) == 0 ? Map.of() : Map.of(1, normals[1])),
                    (trial & 4) != 0,
                    List.of(new Clues.Step(0, 7, 1, 0.01), new Clues.Step(4, 3, 2, 0.01)),
                    new TreeMap<>(trial < 8 ? Map.of() : Map.of(1, pose(path[2]), 2, pose(path[0]), 5, pose(path[4]))));
            Evidence evidence = new Evidence(dimension, distances, 1, 0.01, false, knowledge);
            Jacobians.assertMatchFiniteDifferences(RangeProblem.of(evidence), state);
            Jacobians.assertMatchFiniteDifferences(RangeProblem.withNormalsHeld(evidence), state);
            Jacobians.assertMatchFiniteDifferences(RangeProblem.lowRank(evidence, dimension), state);
            Jacobians.assertMatchFiniteDifferences(new Metric(LowRank.of(evidence)), Matrix3.IDENTITY.times(1.2));
        }
    }

    @Test
    void theQuickLargestSigmaAgreesWithTheSpectrum() {
        for (int trial = 0; trial < 300; trial++) {
            int dimension = 2 + trial % 2;
            Matrix3 covariance = Moments.squares(
                    Vectors.map(Vectors.zeros(1 + trial % 7), zero -> Vectors.gaussian(random, dimension)));
            assertEquals(
                    1,
                    covariance.largestSigma() / Math.sqrt(covariance.spectrum(3).value(0)),
                    1e-4);
        }
    }

    @Test
    void aLoopOfStepsKeepsTheBandNarrow() {
        List<Clues.Step> loop = IntStream.range(0, 1000)
                .mapToObj(k -> new Clues.Step(k, (k + 1) % 1000, 1, 1))
                .toList();
        assertEquals(8, new Chain(1000, 3, loop).bandwidth());
    }

    private Pose pose(Vector3 place) {
        return new Pose(place.x(), place.y(), place.z(), random.nextDouble());
    }
}
