package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Takes the shear and stretch out of a sorting. Gradients that are known up to a linear map have the true inner
 * products a'Gb for one symmetric G, so each known length or angle is one linear equation in G.
 */
final class Metric {
    /**
     * A known inner product of two planes' true normals.
     *
     * @param sigma its standard deviation, apart from that of the planes
     */
    record Product(Track one, Track other, double value, double sigma) {}

    /** Even a well-heard wall's gradient is off by this much, because its echo blends with others. */
    private static final double LENGTH_SIGMA = 0.002;

    /** What nothing else fixes stays as it is, held by a prior this weak. */
    private static final double PRIOR_SIGMA = 0.3;

    /** Curved tracks pass for planes, so misfits lose their weight, by a tolerance that shrinks in these steps. */
    private static final double[] TOLERANCES = {1, 0.3, 0.1, 0.05, 0.03, 0.02, 0.01, 0.01};

    private Metric() {}

    /** The sorting in the frame where its planes have unit normals, as far as that fixes a frame. */
    static Sorting roughly(Sorting sorting) {
        return given(sorting, List.of());
    }

    static Sorting given(Sorting sorting, List<Product> angles) {
        List<Product> products = new ArrayList<>(angles);
        sorting.tracks().forEach(track -> products.add(new Product(track, track, 1, LENGTH_SIGMA)));
        int dimension = sorting.soundings().dimension();
        Gaussian entries = prior(dimension);
        for (double tolerance : TOLERANCES) {
            entries = solve(products, dimension, entries, tolerance);
        }
        DMatrixRMaj factor = matrix(entries.mean(), dimension);
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(factor) || !CommonOps_DDRM.invert(factor)) {
            return sorting;
        }
        return sorting.moved(point -> {
            double[] moved = Vectors.point(new double[dimension], dimension);
            for (int i = 0; i < dimension; i++) {
                for (int j = 0; j <= i; j++) {
                    moved[i] += factor.get(i, j) * point[j];
                }
            }
            return moved;
        });
    }

    private static Gaussian solve(List<Product> products, int dimension, Gaussian previous, double tolerance) {
        Gaussian entries = prior(dimension);
        for (Product product : products) {
            double[] row = row(product.one.plane().mean(), product.other.plane().mean(), dimension);
            double misfit = (product.value - Vectors.dot(row, previous.mean(), row.length)) / tolerance;
            double variance = product.sigma * product.sigma
                    + 2 * (doubt(product.one, dimension) + doubt(product.other, dimension));
            double surprise = product.value - Vectors.dot(row, entries.mean(), row.length);
            entries = entries.given(row, row.length, surprise, variance * Math.pow(1 + misfit * misfit, 2));
        }
        return entries;
    }

    /** The variance of a gradient, with a margin for a curved track's passing as a plane over a short stretch. */
    private static double doubt(Track track, int dimension) {
        return 4 * track.plane().totalVariance(dimension);
    }

    /** The belief about G's lower triangle, row by row. */
    private static Gaussian prior(int dimension) {
        double[] identity = new double[dimension * (dimension + 1) / 2];
        for (int i = 0; i < dimension; i++) {
            identity[i * (i + 3) / 2] = 1;
        }
        return Gaussian.independent(identity, Vectors.filled(identity.length, PRIOR_SIGMA));
    }

    private static double[] row(double[] a, double[] b, int dimension) {
        double[] row = new double[dimension * (dimension + 1) / 2];
        for (int i = 0, entry = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++) {
                row[entry++] = i == j ? a[i] * b[i] : a[i] * b[j] + a[j] * b[i];
            }
        }
        return row;
    }

    private static DMatrixRMaj matrix(double[] triangle, int dimension) {
        DMatrixRMaj matrix = new DMatrixRMaj(dimension, dimension);
        for (int i = 0, entry = 0; i < dimension; i++) {
            for (int j = 0; j <= i; j++, entry++) {
                matrix.set(i, j, triangle[entry]);
                matrix.set(j, i, triangle[entry]);
            }
        }
        return matrix;
    }
}
