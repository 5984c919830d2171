package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/** The covariance of a point that is placed by uncertain walls. Each entry is a quadratic in the point's coordinates. */
final class PointCovariance {
    private static final int MONOMIALS = 10;
    private static final int STRAINS = 6;

    private final Matrix3 own;
    private final double[] coefficients = new double[STRAINS * MONOMIALS];

    /** Starts from the covariance that the point would have between exact walls. */
    PointCovariance(Matrix3 own) {
        this.own = own;
    }

    /** Adds the part of two walls; each pull is how far the point moves for a metre of its wall's error. */
    void add(Vector3 firstPull, Vector3 secondPull, WallErrors errors) {
        Strains.addOuter(coefficients, 1, Strains.form(firstPull, secondPull, 3), errors.coefficients());
    }

    Matrix3 at(Vector3 point) {
        double[] monomials = WallErrors.monomials(point);
        double[] entries = new double[STRAINS];
        for (int entry = 0; entry < STRAINS; entry++) {
            double sum = 0;
            for (int k = 0; k < MONOMIALS; k++) {
                sum += coefficients[entry * MONOMIALS + k] * monomials[k];
            }
            entries[entry] = sum;
        }
        return own.plus(Strains.matrix(entries));
    }
}
