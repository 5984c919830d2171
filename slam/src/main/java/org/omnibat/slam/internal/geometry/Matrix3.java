package org.omnibat.slam.internal.geometry;

import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;

/** An immutable 3×3 matrix, by rows. In fewer dimensions only the upper left part counts. */
public record Matrix3(Vector3 x, Vector3 y, Vector3 z) {
    public static final Matrix3 ZERO = new Matrix3(Vector3.ZERO, Vector3.ZERO, Vector3.ZERO);
    public static final Matrix3 IDENTITY =
            new Matrix3(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1));

    /** As a share of the trace. A cofactor inverse of a matrix of rank 1 loses the square of this to rounding. */
    private static final double RIDGE = 1e-7;

    /** Gives the zero matrix an inverse, and has a cube that does not underflow. */
    private static final double LEAST_RIDGE = 1e-30;

    /** An eigenvalue below this share of the largest is rounding error. */
    private static final double ROUNDING = 1e-15;

    /** Each round of the fixed-point iteration gains about a digit. */
    private static final int CUBIC_ROUNDS = 3;

    public static Matrix3 outer(Vector3 left, Vector3 right) {
        return new Matrix3(right.times(left.x()), right.times(left.y()), right.times(left.z()));
    }

    public Vector3 row(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Matrix3 plus(Matrix3 other) {
        return new Matrix3(x.plus(other.x), y.plus(other.y), z.plus(other.z));
    }

    public Matrix3 plusIdentity(double factor) {
        return new Matrix3(
                new Vector3(x.x() + factor, x.y(), x.z()),
                new Vector3(y.x(), y.y() + factor, y.z()),
                new Vector3(z.x(), z.y(), z.z() + factor));
    }

    public double trace() {
        return x.x() + y.y() + z.z();
    }

    public Matrix3 times(double factor) {
        return new Matrix3(x.times(factor), y.times(factor), z.times(factor));
    }

    public Vector3 times(Vector3 vector) {
        return new Vector3(x.dot(vector), y.dot(vector), z.dot(vector));
    }

    public Matrix3 times(Matrix3 other) {
        Matrix3 columns = other.transposed();
        return new Matrix3(columns.times(x), columns.times(y), columns.times(z));
    }

    public Matrix3 transposed() {
        return new Matrix3(
                new Vector3(x.x(), y.x(), z.x()), new Vector3(x.y(), y.y(), z.y()), new Vector3(x.z(), y.z(), z.z()));
    }

    /** The quadratic form vᵀMv. */
    public double along(Vector3 vector) {
        return vector.dot(times(vector));
    }

    /** The trace of the product of two symmetric matrices. */
    public double dot(Matrix3 other) {
        return x.dot(other.x) + y.dot(other.y) + z.dot(other.z);
    }

    /** The result's rows and columns beyond the dimension are zero. */
    public Matrix3 inverse(int dimension) {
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
    public Matrix3 safeInverse(int dimension) {
        double ridge = RIDGE * trace() + LEAST_RIDGE;
        Matrix3 plain = inverse(dimension);
        boolean sound = plain.x.x() > 0 && plain.y.y() >= 0 && plain.z.z() >= 0 && plain.trace() * ridge < 1;
        return sound ? plain : plusIdentity(ridge).inverse(dimension);
    }

    /** The lower triangular W with W M Wᵀ = I, for a matrix M that is positive definite in all three dimensions. */
    public Matrix3 inverseCholesky() {
        double a = 1 / Math.sqrt(x.x());
        double yx = y.x() * a;
        double zx = z.x() * a;
        double b = 1 / Math.sqrt(y.y() - yx * yx);
        double zy = (z.y() - zx * yx) * b;
        double c = 1 / Math.sqrt(z.z() - zx * zx - zy * zy);
        return new Matrix3(
                new Vector3(a, 0, 0),
                new Vector3(-yx * a * b, b, 0),
                new Vector3((zy * yx * b - zx) * a * c, -zy * b * c, c));
    }

    /** Sylvester's criterion. */
    public boolean isPositiveDefinite(int dimension) {
        return x.x() > 0
                && (dimension < 2 || x.x() * y.y() > x.y() * y.x())
                && (dimension < 3 || x.dot(y.cross(z)) > 0);
    }

    /** The eigenvalues and eigenvectors of a symmetric matrix. */
    public Spectrum spectrum(int dimension) {
        return Spectrum.of(toEjml(dimension));
    }

    public DMatrixRMaj toEjml(int dimension) {
        DMatrixRMaj matrix = new DMatrixRMaj(dimension, dimension);
        for (int a = 0; a < dimension; a++) {
            for (int b = 0; b < dimension; b++) {
                matrix.unsafe_set(a, b, row(a).get(b));
            }
        }
        return matrix;
    }

    /** The root of a covariance's largest eigenvalue, to four digits, at a small part of the cost of its spectrum. */
    public double largestSigma() {
        double mean = trace() / 3;
        Matrix3 rest = plusIdentity(-mean);
        double spread = Math.sqrt(rest.dot(rest) / 6);
        // The eigenvalue is mean + spread (1 + u), where u in [0, 1] solves the cubic u²(u + 3) = target.
        double cube = spread * spread * spread;
        double target = cube > 0 ? Math.max(0, 2 + rest.x.dot(rest.y.cross(rest.z)) / cube) : 0;
        double u = Math.sqrt(target) / 2;
        for (int round = 0; round < CUBIC_ROUNDS; round++) {
            u = Math.sqrt(target / (u + 3));
        }
        return Math.sqrt(Math.max(0, mean + spread * (1 + u)));
    }

    /** A power of a positive definite matrix. */
    public Matrix3 power(int dimension, double exponent) {
        Spectrum spectrum = spectrum(dimension);
        double least = ROUNDING * spectrum.value(0) + Double.MIN_NORMAL;
        Matrix3 sum = ZERO;
        for (int k = 0; k < dimension; k++) {
            Vector3 axis = spectrum.direction(k);
            sum = sum.plus(outer(axis, axis.times(Math.pow(Math.max(spectrum.value(k), least), exponent))));
        }
        return sum;
    }
}
