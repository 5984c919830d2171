package org.omnibat.slam.internal.optimize;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/**
 * The inverse of JᵀWJ, wherever JᵀWJ itself can have an entry. A direction that nothing constrains has a huge, finite
 * variance. The chain's part is worked out when first asked for, in linear time.
 */
public final class Covariance {
    private final Elimination factors;
    private final NormalEquations shape;
    private final double[][] border;

    /** How each chain unknown gives way to the border: the chain's block, inverted, times the coupling. */
    private final double[][] response;

    private final double[][] chainWithBorder;
    private double[] givenBorder = new double[0];

    static Covariance of(Elimination factors) {
        double damping = Elimination.LEAST_DAMPING;
        while (!factors.factorise(damping) && damping < 1) {
            damping *= 100;
        }
        return new Covariance(factors);
    }

    private Covariance(Elimination factors) {
        this.factors = factors;
        shape = factors.equations;
        border = invertBorder(factors.borderFactor);
        response = factors.reduced;
        chainWithBorder = new double[shape.chain][];
    }

    /** The covariance of two unknowns; two of the chain must be at most the bandwidth apart. */
    public synchronized double get(int i, int j) {
        int low = Math.min(i, j);
        int high = Math.max(i, j);
        if (low >= shape.chain) {
            return border[high - shape.chain][low - shape.chain];
        }
        if (givenBorder.length == 0) {
            invertChain();
        }
        if (high >= shape.chain) {
            return withBorder(low)[high - shape.chain];
        }
        if (high - low > shape.bandwidth) {
            throw new IllegalArgumentException("unknowns " + i + " and " + j + " are beyond the bandwidth");
        }
        return givenBorder[shape.at(high, low)] - Elimination.dot(withBorder(low), response[high]);
    }

    private static double[][] invertBorder(DMatrixRMaj factor) {
        DMatrixRMaj inverse = factor.copy();
        TriangularSolver_DDRM.invertLower(inverse.data, inverse.numRows);
        return CommonOps_DDRM.multTransA(inverse, inverse, null).get2DData();
    }

    /** Takahashi's recurrence, from the last row up. It turns the reduced coupling into the response in place. */
    private void invertChain() {
        givenBorder = new double[shape.band.length];
        for (int row = shape.chain - 1; row >= 0; row--) {
            int last = factors.lastInBand(row);
            double reciprocal = factors.lower[shape.at(row, row)];
            for (int column = last; column >= row; column--) {
                double sum = column == row ? reciprocal : 0;
                for (int k = row + 1; k <= last; k++) {
                    sum -= factors.lower[shape.at(k, row)]
                            * givenBorder[shape.at(Math.max(k, column), Math.min(k, column))];
                }
                givenBorder[shape.at(column, row)] = sum * reciprocal;
            }
            for (int k = row + 1; k <= last; k++) {
                Elimination.subtract(response[row], factors.lower[shape.at(k, row)], response[k], shape.border);
            }
            for (int a = 0; a < shape.border; a++) {
                response[row][a] *= reciprocal;
            }
        }
    }

    private double[] withBorder(int row) {
        if (chainWithBorder[row] == null) {
            double[] product = new double[shape.border];
            for (int a = 0; a < shape.border; a++) {
                Elimination.subtract(product, response[row][a], border[a], shape.border);
            }
            chainWithBorder[row] = product;
        }
        return chainWithBorder[row];
    }
}
