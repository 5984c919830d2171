package org.omnibat.slam.internal.optimize;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/** The covariance of a sparse problem's unknowns. A direction that nothing constrains has a huge, finite variance. */
public final class SparseCovariance {
    private final DMatrixSparseCSC factor;

    /** The inverse's entries wherever the factor has one, in the factor's layout. */
    private final double[] inverse;

    /** At {@code state}, with further residuals that fix a frame which the problem leaves free. */
    public static <S> SparseCovariance of(SparseProblem<S> problem, S state, Consumer<Residuals> frame) {
        SparseEquations equations = SparseEquations.of(problem, state, frame);
        equations.linearise(problem, state);
        frame.accept(equations);
        double damping = Elimination.LEAST_DAMPING;
        while (!equations.factorise(damping) && damping < 1) {
            damping *= 100;
        }
        return new SparseCovariance(equations.factor());
    }

    /** Takahashi's recurrence, from the last column back. It costs about as much as the factorisation did. */
    private SparseCovariance(DMatrixSparseCSC factor) {
        this.factor = factor;
        int[] rows = factor.nz_rows;
        double[] lower = factor.nz_values;
        inverse = new double[factor.col_idx[factor.numCols]];
        for (int column = factor.numCols - 1; column >= 0; column--) {
            int diagonal = factor.col_idx[column];
            int end = factor.col_idx[column + 1];
            for (int a = diagonal + 1; a < end; a++) {
                int known = factor.col_idx[rows[a]];
                inverse[a] -= lower[a] * inverse[known];
                for (int b = a + 1; b < end; b++) {
                    while (rows[known] < rows[b]) {
                        known++;
                    }
                    inverse[a] -= lower[b] * inverse[known];
                    inverse[b] -= lower[a] * inverse[known];
                }
            }
            double sum = 1 / lower[diagonal];
            for (int a = diagonal + 1; a < end; a++) {
                inverse[a] /= lower[diagonal];
                sum -= lower[a] * inverse[a];
            }
            inverse[diagonal] = sum / lower[diagonal];
        }
    }

    /** Of one unknown; 0 for a fixed one. */
    public double variance(int index) {
        return index < 0 ? 0 : Math.max(0, inverse[factor.col_idx[index]]);
    }

    /** Of a quantity with these derivatives. */
    public double variance(JacobianRow row) {
        double sum = 0;
        for (int a = 0; a < row.count; a++) {
            int from = factor.col_idx[row.indices[a]];
            int to = factor.col_idx[row.indices[a] + 1];
            for (int b = a; b < row.count; b++) {
                int at = Arrays.binarySearch(factor.nz_rows, from, to, row.indices[b]);
                if (at < 0) {
                    return bySubstitution(row);
                }
                sum += (a == b ? 1 : 2) * row.values[a] * row.values[b] * inverse[at];
            }
        }
        return Math.max(0, sum);
    }

    private double bySubstitution(JacobianRow row) {
        double[] dense = new double[factor.numCols];
        for (int k = 0; k < row.count; k++) {
            dense[row.indices[k]] = row.values[k];
        }
        TriangularSolver_DSCC.solveL(factor, dense);
        return Elimination.dot(dense, dense);
    }
}
