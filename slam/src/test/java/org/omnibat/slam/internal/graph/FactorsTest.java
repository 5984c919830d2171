package org.omnibat.slam.internal.graph;

import static org.omnibat.slam.internal.optimize.Jacobians.assertMatchFiniteDifferences;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** Each kind of factor, against finite differences at random values. */
class FactorsTest {
    private static final Peak PEAK = new Peak(1.3f, 1e-5f, 0.3f, 1, 1, true, true);

    private final Random random = new Random(5);

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void sightingsOfWallsAndCorners(int dimension) {
        check(dimension, new SightingFactor(new Sighting(1, Reflector.wall(0), PEAK)));
        check(dimension, new SightingFactor(new Sighting(0, new Reflector(1, 0), PEAK)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void measuredAndGuessedMotion(int dimension) {
        check(dimension, new MotionFactor(new Link(0, 1, Motion.measured(point(dimension), 0.7, 1, 0.01))));
        check(dimension, new MotionFactor(new Link(0, 1, Motion.guessed(pose(dimension), pose(dimension), 0.1, 0.1))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void priors(int dimension) {
        check(dimension, new BiasFactor(OdometryModel.prior(point(2))));
        check(dimension, new AnchorFactor(1, point(dimension)));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void relationsOfWalls(int dimension) {
        check(dimension, new AngleFactor(0, 1, false, 0.01));
        check(dimension, new CoplanarFactor(1, 0, point(dimension), 0.01));
        check(2, new AngleFactor(0, 1, true, 0.01));
    }

    private void check(int dimension, Factor factor) {
        Landmarks walls = Landmarks.none(dimension)
                .with(Plane.of(point(dimension).unit(), 4), point(dimension))
                .with(Plane.of(point(dimension).unit(), 5), point(dimension));
        Values values = new Values(
                List.of(pose(dimension), pose(dimension)),
                walls,
                random.doubles(OdometryModel.BIASES, -0.1, 0.1).toArray());
        assertMatchFiniteDifferences(
                new GraphProblem(List.of(factor), new Ordering(values, 0, List.of()), 0, 1), values);
    }

    private Pose pose(int dimension) {
        return Transform.pose(point(dimension), random.nextDouble());
    }

    private Vector3 point(int dimension) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), dimension == 3 ? random.nextGaussian() : 0);
    }
}
