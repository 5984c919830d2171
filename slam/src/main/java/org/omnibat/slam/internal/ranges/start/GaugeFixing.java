package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Leg;
import org.omnibat.slam.internal.ranges.model.Measurements;

/**
 * Fixes the gauge, which is the rigid motion that distances leave free: moves a geometry into the frame that the
 * knowledge, or else a convention, calls for.
 */
public final class GaugeFixing {
    /** Odometry's heading is trusted less after about this far, by when it may have drifted 5°. */
    private static final double TRUSTED_METRES = 5;

    /** A wall gives an axis only if it is 30° from the axes so far, so that noise cannot swing the frame. */
    private static final double LEAST_AXIS_SINE = 0.5;

    private GaugeFixing() {}

    /** In the frame of the odometry or of the known normals, and with those normals exactly. */
    public static Geometry agreeing(Geometry geometry, Measurements measured) {
        Knowledge knowledge = measured.knowledge();
        if (!knowledge.hasOdometry() && knowledge.normals().isEmpty()) {
            return geometry;
        }
        Geometry turned = geometry.centred().turned(bestTurn(agreement(geometry, knowledge), measured.dimension()));
        Vector3[] normals = turned.normals().clone();
        knowledge.normals().forEach((wall, normal) -> normals[wall] = normal);
        return anchored(turned.with(normals, turned.offsets(), turned.path()), knowledge);
    }

    private static Matrix3 agreement(Geometry geometry, Knowledge knowledge) {
        Matrix3 sum = Matrix3.ZERO;
        for (Map.Entry<Integer, Vector3> known : knowledge.normals().entrySet()) {
            sum = sum.plus(Matrix3.outer(known.getValue(), geometry.normals()[known.getKey()]));
        }
        double travelled = 0;
        for (Leg leg : knowledge.legs()) {
            Vector3 move = geometry.path()[leg.to()].minus(geometry.path()[leg.from()]);
            sum = sum.plus(Matrix3.outer(leg.move(), move).times(Math.pow(1 + travelled / TRUSTED_METRES, -2)));
            travelled += leg.move().length();
        }
        return sum;
    }

    /** With the first odometry pose in its place, or else with the path's mean at the origin. */
    public static Geometry anchored(Geometry geometry, Knowledge knowledge) {
        if (!knowledge.hasOdometry()) {
            return geometry.centred();
        }
        Map.Entry<Integer, Pose> first = knowledge.odometry().firstEntry();
        Geometry moved = geometry.shifted(first.getValue().position().minus(geometry.path()[first.getKey()]));
        moved.path()[first.getKey()] = first.getValue().position();
        return moved;
    }

    /** Where nothing fixes the frame, the first wall in {@code order} faces along x and the next one toward y. */
    public static Geometry conventional(Geometry geometry, Measurements measured, List<Integer> order) {
        Knowledge knowledge = measured.knowledge();
        if (knowledge.hasOdometry() || !knowledge.normals().isEmpty()) {
            return anchored(geometry, knowledge);
        }
        List<Vector3> candidates = new ArrayList<>();
        order.forEach(wall -> candidates.add(geometry.normals()[wall]));
        candidates.addAll(List.of(Vectors.axes(measured.dimension())));
        Vector3[] axes = Vectors.zeros(3);
        int found = 0;
        for (Vector3 candidate : candidates) {
            Vector3 rest = Vectors.withoutPart(Vectors.withoutPart(candidate, axes[0]), axes[1]);
            if (found < measured.dimension() && rest.length() > LEAST_AXIS_SINE) {
                axes[found++] = rest.unit();
            }
        }
        return geometry.centred().turned(new Matrix3(axes[0], axes[1], axes[2]));
    }

    /** Laid over {@code target} as closely as its knowledge allows. */
    public static Geometry over(Geometry geometry, Geometry target, Measurements measured) {
        Knowledge knowledge = measured.knowledge();
        if (knowledge.hasOdometry() || !knowledge.normals().isEmpty()) {
            return anchored(geometry, knowledge);
        }
        Geometry centred = geometry.centred();
        Matrix3 sum = Matrix3.ZERO;
        for (int row = 0; row < target.path().length; row++) {
            sum = sum.plus(Matrix3.outer(target.path()[row], centred.path()[row]));
        }
        for (int wall = 0; wall < target.normals().length; wall++) {
            sum = sum.plus(Matrix3.outer(target.normals()[wall], centred.normals()[wall]));
        }
        return centred.turned(bestTurn(sum, measured.dimension()));
    }

    /** Procrustes' rotation or mirror image, from the sum of the products of each target with its source. */
    private static Matrix3 bestTurn(Matrix3 products, int dimension) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        if (!svd.decompose(products.toEjml(dimension))) {
            return Matrix3.IDENTITY;
        }
        double[] turn = CommonOps_DDRM.mult(svd.getU(null, false), svd.getV(null, true), null).data;
        return new Matrix3(
                Vectors.read(turn, 0, dimension),
                Vectors.read(turn, dimension, dimension),
                dimension == 3 ? Vectors.read(turn, 6, 3) : Vectors.UP);
    }
}
