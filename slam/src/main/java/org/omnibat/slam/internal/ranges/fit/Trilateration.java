package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/** Places a waypoint by linear least squares, from its distances to some given walls. */
public final class Trilateration {
    /** As a share of the information's trace: above rounding error, below what any real wall tells. */
    private static final double RIDGE = 1e-12;

    private final int[] walls;

    /** The inverse of the information's Cholesky factor. A cofactor inverse would lose too many digits. */
    private final Matrix3 whitening;

    private final Vector3[] whitened;
    private final Vector3[] pulls;

    Trilateration(int[] walls, Vector3[] normals) {
        this.walls = walls;
        Matrix3 information = information(walls, normals);
        double ridge = RIDGE * information.trace() + Float.MIN_NORMAL;
        whitening = information.plusIdentity(ridge).inverseCholesky();
        Matrix3 back = whitening.transposed();
        whitened = new Vector3[walls.length];
        pulls = new Vector3[walls.length];
        for (int k = 0; k < walls.length; k++) {
            whitened[k] = whitening.times(normals[walls[k]]);
            Vector3 pull = back.times(whitened[k]);
            // One step of iterative refinement takes out the ridge's bias, which exact distances would show.
            pulls[k] = pull.plus(back.times(whitening.times(pull.times(ridge))));
        }
    }

    /** What distances of unit variance from these walls tell of a waypoint's place. */
    public static Matrix3 information(int[] walls, Vector3[] normals) {
        Moments moments = new Moments();
        for (int wall : walls) {
            moments.add(normals[wall], 1);
        }
        return moments.squares();
    }

    /** The walls, with the path that fits them best. */
    public static Geometry between(DistanceTable table, Vector3[] normals, double[] offsets) {
        return placed(table, new Geometry(normals, offsets, Vectors.zeros(table.rows())));
    }

    /** With each waypoint moved to its best place. It stays where it is along a direction that none of its walls face. */
    static Geometry placed(DistanceTable table, Geometry geometry) {
        Vector3[] path = new Vector3[table.rows()];
        for (RowGroup group : table.groups()) {
            Trilateration trilateration = new Trilateration(group.walls(), geometry.normals());
            for (int row : group.rows()) {
                path[row] = trilateration.place(table, geometry, row);
            }
        }
        return geometry.with(geometry.normals(), geometry.offsets(), path);
    }

    private Vector3 place(DistanceTable table, Geometry geometry, int row) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (int k = 0; k < walls.length; k++) {
            double residual = geometry.distance(row, walls[k]) - table.get(row, walls[k]);
            x += residual * pulls[k].x();
            y += residual * pulls[k].y();
            z += residual * pulls[k].z();
        }
        return geometry.path()[row].plus(new Vector3(x, y, z));
    }

    /** How far the waypoint moves when the k-th of the walls moves outward by a metre. */
    Vector3 pull(int k) {
        return pulls[k];
    }

    /** An entry of the projector I − N(NᵀN)⁻¹Nᵀ, which leaves of the distances what no place explains. */
    double projector(int j, int k) {
        return (j == k ? 1 : 0) - whitened[j].dot(whitened[k]);
    }

    /** The covariance of the place, for exact walls and distances of unit variance. */
    Matrix3 covariance(int dimension) {
        Matrix3 sum = Matrix3.ZERO;
        for (int axis = 0; axis < dimension; axis++) {
            sum = sum.plus(Matrix3.outer(whitening.row(axis), whitening.row(axis)));
        }
        return sum;
    }
}
