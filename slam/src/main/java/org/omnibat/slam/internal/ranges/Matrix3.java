package org.omnibat.slam.internal.ranges;

import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spectrum;

/** An immutable 3×3 matrix, by rows. In fewer dimensions only the upper left part counts. */
record Matrix3(Vector3 x, Vector3 y, Vector3 z) {
    static final Matrix3 ZERO = new Matrix3(Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);
    static final Matrix3 IDENTITY = new Matrix3(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    static Matrix3 outer(Vector3 left, Vector3 right) {
        return new Matrix3(right.times(left.x()), right.times(left.y()), right.times(left.z()));
    }

    Vector3 row(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    Matrix3 plus(Matrix3 other) {
        return new Matrix3(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    Matrix3 times(double factor) {
        return new Matrix3(x.times(factor), y.times(factor), z.times(factor));
    }

    Vector3 times(Vector3 vector) {
        return new Vector3(x.dot(vector), y.dot(vector), z.dot(vector));
    }

    Matrix3 times(Matrix3 other) {
        Matrix3 columns = other.transposed();
        return new Matrix3(columns.times(x), columns.times(y), columns.times(z));
    }

    Matrix3 transposed() {
        return new Matrix3(
                new Vector3(x.x(), y.x(), z.x()), new Vector3(x.y(), y.y(), z.y()), new Vector3(x.z(), y.z(), z.z()));
    }

    /** The quadratic form vᵀMv. */
    double along(Vector3 vector) {
        return vector.dot(times(vector));
    }

    /** The trace of the product of two symmetric matrices. */
    double dot(Matrix3 other) {
        return x.dot(other.x) + y.dot(other.y) + z.dot(other.z);
    }

    /** The result's rows and columns beyond the dimension are zero. */
    Matrix3 inverse(int dimension) {
        if (dimension == 1) {
            return new Matrix3(new Vector3(1 / x.x(), 0, 0), Vector3.ZERO, Vector3.ZERO);
        }
        if (dimension == 2) {
            return new Matrix3(new Vector3(y.y(), -x.y(), 0), new Vector3(-y.x(), x.x(), 0), Vector3.ZERO)
                    .times(1 / (x.x() * y.y() - x.y() * y.x()));
        }
        return new Matrix3(y.cross(z), z.cross(x), x.cross(y)).transposed().times(1 / x.dot(y.cross(z)));
    }

    /** The inverse of a positive semidefinite matrix: huge but finite along a direction that it lacks. */
    Matrix3 safeInverse(int dimension) {
        // A cofactor inverse of a matrix of rank 1 loses the square of this ridge to rounding.
        double ridge = 1e-7 * dot(IDENTITY) + 1e-30;
        Matrix3 plain = inverse(dimension);
        boolean sound = plain.x.x() > 0 && plain.y.y() >= 0 && plain.z.z() >= 0 && plain.dot(IDENTITY) * ridge < 1;
        return sound ? plain : plus(IDENTITY.times(ridge)).inverse(dimension);
    }

    /** Sylvester's criterion. */
    boolean isPositiveDefinite(int dimension) {
        return x.x() > 0
                && (dimension < 2 || x.x() * y.y() > x.y() * y.x())
                && (dimension < 3 || x.dot(y.cross(z)) > 0);
    }

    /** The eigenvalues and eigenvectors of a symmetric matrix. */
    Spectrum spectrum(int dimension) {
        return Spectrum.of(toEjml(dimension));
    }

    DMatrixRMaj toEjml(int dimension) {
        DMatrixRMaj matrix = new DMatrixRMaj(dimension, dimension);
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                matrix.unsafe_set(a, b, row(a).get(b));
            }
        }
        return matrix;
    }

    /** The root of a covariance's largest eigenvalue, to four digits, at a small part of the cost of its spectrum. */
    double largestSigma() {
        double mean = (x.x() + y.y() + z.z()) / 3;
        Matrix3 rest = plus(IDENTITY.times(-mean));
        double spread = Math.sqrt(rest.dot(rest) / 6);
        // The eigenvalue is mean + spread (1 + u), where u in [0, 1] solves the characteristic cubic u²(u + 3) =
        // target.
        double cube = spread * spread * spread;
        double target = cube > 0 ? Math.max(0, 2 + rest.x.dot(rest.y.cross(rest.z)) / cube) : 0;
        double u = Math.sqrt(target) / 2;
        for (int round = 0; round < 3; round++) {
            u = Math.sqrt(target / (u + 3));
        }
        return Math.sqrt(Math.max(0, mean + spread * (1 + u)));
    }

    /** A power of a positive definite matrix. */
    Matrix3 power(int dimension, double exponent) {
        Spectrum spectrum = spectrum(dimension);
        double least = 1e-15 * spectrum.value(0) + Double.MIN_NORMAL;
        Matrix3 sum = ZERO;
        for (int k = 0; k < dimension; k++) {
            Vector3 axis = spectrum.direction(k);
            sum = sum.plus(outer(axis, axis.times(Math.pow(Math.max(spectrum.value(k), least), exponent))));
        }
        return sum;
    }
}
