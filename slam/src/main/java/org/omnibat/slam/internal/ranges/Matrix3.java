package org.omnibat.slam.internal.ranges;

import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;

/** An immutable 3×3 matrix, by rows. In 2D only the upper left 2×2 part counts. */
public record Matrix3(Vector3 x, Vector3 y, Vector3 z) {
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

    public Vector3 times(Vector3 vector) {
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

    /** In 2D the result's third row and column are zero. */
    Matrix3 inverse(int dimension) {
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
        boolean sound = plain.x.x() > 0 && plain.y.y() > 0 && plain.z.z() >= 0 && plain.dot(IDENTITY) * ridge < 1;
        return sound ? plain : plus(IDENTITY.times(ridge)).inverse(dimension);
    }

    /** The eigenvalues and eigenvectors of a symmetric matrix. */
    Spectrum spectrum(int dimension) {
        DMatrixRMaj matrix = new DMatrixRMaj(dimension, dimension);
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                matrix.unsafe_set(a, b, row(a).get(b));
            }
        }
        return Spectrum.of(matrix);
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
