package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.linsol.svd.SolvePseudoInverseSvd_DDRM;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.ranges.DistanceMatrix;

/**
 * The errors of an estimator whose covariance is the Cramér–Rao bound. The Fisher information comes from finite
 * differences and is inverted densely, so that the bound shares no code with the solver that it judges.
 */
final class CramerRaoBound {
    /** Small enough for everything to be linear, and far above rounding. */
    private static final double TINY = 1e-6;

    /** Gives the mean errors to about 0.3%. */
    private static final int DRAWS = 20_000;

    /** Singular values below this share of the largest belong to shifts of the whole scene. */
    private static final double NO_INFORMATION = 1e-4;

    private CramerRaoBound() {}

    /** The mean errors for a sigma of 1 m; they are proportional to it. */
    static Errors perUnitSigma(Scene truth) {
        DMatrixRMaj jacobian = jacobian(truth);
        DMatrixRMaj estimator = new DMatrixRMaj(jacobian.numCols, jacobian.numRows);
        SolvePseudoInverseSvd_DDRM inverter = new SolvePseudoInverseSvd_DDRM();
        inverter.setThreshold(NO_INFORMATION);
        inverter.setA(jacobian);
        inverter.invert(estimator);
        Function<Scene, Errors> errors = Errors.against(truth);
        Random random = new Random(0);
        Errors sum = Errors.NONE;
        for (int draw = 0; draw < DRAWS; draw++) {
            DMatrixRMaj noise = RandomMatrices_DDRM.rectangleGaussian(jacobian.numRows, 1, 0, TINY, random);
            sum = sum.plus(errors.apply(changed(truth, CommonOps_DDRM.mult(estimator, noise, null).data)
                    .centred()));
        }
        return sum.times(1 / (TINY * DRAWS));
    }

    private static DMatrixRMaj jacobian(Scene truth) {
        int unknowns = truth.dimension() * (truth.path().size() + truth.walls().size())
                + truth.walls().size();
        double[] base = distances(truth);
        DMatrixRMaj jacobian = new DMatrixRMaj(base.length, unknowns);
        for (int unknown = 0; unknown < unknowns; unknown++) {
            double[] change = new double[unknowns];
            change[unknown] = TINY;
            double[] moved = distances(changed(truth, change));
            for (int row = 0; row < base.length; row++) {
                jacobian.set(row, unknown, (moved[row] - base[row]) / TINY);
            }
        }
        return jacobian;
    }

    private static double[] distances(Scene scene) {
        return Arrays.stream(DistanceMatrix.between(scene.path(), scene.walls()).toArray())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** Moves every waypoint, offset and unknown normal by its part of {@code change}. */
    private static Scene changed(Scene scene, double[] change) {
        PrimitiveIterator.OfDouble parts = Arrays.stream(change).iterator();
        Supplier<Vector3> next = () ->
                new Vector3(parts.nextDouble(), parts.nextDouble(), scene.dimension() == 3 ? parts.nextDouble() : 0);
        List<Vector3> path = new ArrayList<>();
        scene.path().forEach(point -> path.add(point.plus(next.get())));
        List<Wall> walls = new ArrayList<>();
        for (Wall wall : scene.walls()) {
            Vector3 turn = next.get().times(walls.size() < scene.known() ? 0 : 1);
            walls.add(Scene.withPlane(wall, wall.normal().plus(turn).unit(), wall.offset() + parts.nextDouble()));
        }
        return new Scene(scene.dimension(), walls, path, scene.known());
    }
}
