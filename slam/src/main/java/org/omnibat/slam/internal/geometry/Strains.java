package org.omnibat.slam.internal.geometry;

import java.util.Arrays;
import org.omnibat.slam.Vector3;

/**
 * Coordinates for symmetric matrices: 3 in 2D and 6 in 3D, on an orthonormal basis. Such a matrix is what is left of a
 * linear map of the room once its rotation is taken away.
 */
public final class Strains {
    private static final double HALF_ROOT = Math.sqrt(0.5);

    private Strains() {}

    public static int count(int dimension) {
        return dimension * (dimension + 1) / 2;
    }

    /** The coefficients of uᵀEv in the coordinates of E. */
    public static double[] form(Vector3 u, Vector3 v, int dimension) {
        if (dimension == 1) {
            return new double[] {u.x() * v.x()};
        }
        double xy = HALF_ROOT * (u.x() * v.y() + u.y() * v.x());
        if (dimension == 2) {
            return new double[] {u.x() * v.x(), u.y() * v.y(), xy};
        }
        double xz = HALF_ROOT * (u.x() * v.z() + u.z() * v.x());
        double yz = HALF_ROOT * (u.y() * v.z() + u.z() * v.y());
        return new double[] {u.x() * v.x(), u.y() * v.y(), xy, u.z() * v.z(), xz, yz};
    }

    public static Matrix3 matrix(double[] coordinates) {
        double[] all = Arrays.copyOf(coordinates, count(3));
        double xy = HALF_ROOT * all[2];
        double xz = HALF_ROOT * all[4];
        double yz = HALF_ROOT * all[5];
        return new Matrix3(new Vector3(all[0], xy, xz), new Vector3(xy, all[1], yz), new Vector3(xz, yz, all[3]));
    }
}
