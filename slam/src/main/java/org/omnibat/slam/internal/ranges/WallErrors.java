package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/**
 * The covariance of two walls' distances from a point r: {@code offsets - mixed·r + rᵀ normals r}.
 *
 * @param mixed each wall's offset with the other's normal, summed
 */
record WallErrors(double offsets, Vector3 mixed, Matrix3 normals) {
    double at(Vector3 point) {
        return offsets - mixed.dot(point) + normals.along(point);
    }

    /** The same quadratic, by its coefficients for {@link #monomials}. */
    double[] coefficients() {
        return new double[] {
            offsets,
            -mixed.x(),
            -mixed.y(),
            -mixed.z(),
            normals.x().x(),
            normals.y().y(),
            normals.z().z(),
            normals.x().y() + normals.y().x(),
            normals.x().z() + normals.z().x(),
            normals.y().z() + normals.z().y()
        };
    }

    static double[] monomials(Vector3 point) {
        double x = point.x();
        double y = point.y();
        double z = point.z();
        return new double[] {1, x, y, z, x * x, y * y, z * z, x * y, x * z, y * z};
    }
}
