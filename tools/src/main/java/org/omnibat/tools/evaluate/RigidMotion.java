package org.omnibat.tools.evaluate;

import java.util.List;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.omnibat.slam.Vector3;

/** The rotation and shift that lay one set of points best over another. Scale is never fitted. */
public final class RigidMotion {
    private final DMatrixRMaj rotation;
    private final Vector3 shift;

    private RigidMotion(DMatrixRMaj rotation, Vector3 from, Vector3 to) {
        this.rotation = rotation;
        shift = to.minus(turn(from));
    }

    /** Kabsch's least-squares fit of corresponding points. */
    public static RigidMotion between(List<Vector3> from, List<Vector3> to, int dimension, boolean mayMirror) {
        Vector3 fromCentre = centreOf(from);
        Vector3 toCentre = centreOf(to);
        DMatrixRMaj covariance = new DMatrixRMaj(dimension, dimension);
        for (int i = 0; i < from.size(); i++) {
            Vector3 source = from.get(i).minus(fromCentre);
            Vector3 target = to.get(i).minus(toCentre);
            for (int cell = 0; cell < dimension * dimension; cell++) {
                covariance.plus(cell, target.get(cell / dimension) * source.get(cell % dimension));
            }
        }
        return new RigidMotion(nearestRotation(covariance, mayMirror), fromCentre, toCentre);
    }

    public static Vector3 centreOf(List<Vector3> points) {
        return points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
    }

    public Vector3 move(Vector3 point) {
        return turn(point).plus(shift);
    }

    public Vector3 turn(Vector3 direction) {
        double[] turned = new double[3];
        for (int row = 0; row < rotation.numRows; row++) {
            for (int column = 0; column < rotation.numCols; column++) {
                turned[row] += rotation.get(row, column) * direction.get(column);
            }
        }
        return new Vector3(turned[0], turned[1], turned[2]);
    }

    private static DMatrixRMaj nearestRotation(DMatrixRMaj matrix, boolean mayMirror) {
        int size = matrix.numRows;
        DMatrixRMaj left = new DMatrixRMaj(size, size);
        DMatrixRMaj rightTransposed = new DMatrixRMaj(size, size);
        // This helper sorts the singular values, so the last column is the one that matters least.
        SingularOps_DDRM.svd(matrix, left, new DGrowArray(), rightTransposed);
        if (!mayMirror && CommonOps_DDRM.det(left) * CommonOps_DDRM.det(rightTransposed) < 0) {
            for (int row = 0; row < size; row++) {
                left.set(row, size - 1, -left.get(row, size - 1));
            }
        }
        return CommonOps_DDRM.mult(left, rightTransposed, null);
    }
}
