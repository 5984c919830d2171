package org.omnibat.slam.internal.optimize;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.decomposition.chol.CholeskyUpLooking_DSCC;
import org.ejml.sparse.csc.misc.TriangularSolver_DSCC;

/**
 * Normal equations for EJML's sparse Cholesky factorisation. Each column of the upper triangle is kept whole from its
 * first entry to the diagonal. The factor would fill that envelope anyway, and so an entry is found without a search.
 */
final class SparseEquations extends Accumulator implements LinearSystem {
    private final DMatrixSparseCSC information;
    private final double[] gradient;
    private final CholeskyUpLooking_DSCC cholesky = new CholeskyUpLooking_DSCC();
    private boolean isStructureKnown;

    /** The problem's residuals must touch the same unknowns at every state. {@code extra} reports further ones. */
    static <S> SparseEquations of(SparseProblem<S> problem, S state, Consumer<Residuals> extra) {
        int[] firstRows = IntStream.range(0, problem.size()).toArray();
        Accumulator envelope = new Accumulator() {
            @Override
            void accumulate(double residual, double weight) {
                for (int k = 1; k < count; k++) {
                    firstRows[indices[k]] = Math.min(firstRows[indices[k]], indices[0]);
                }
            }
        };
        problem.residuals(state, envelope);
        extra.accept(envelope);
        return new SparseEquations(firstRows);
    }

    private SparseEquations(int[] firstRows) {
        int size = firstRows.length;
        int entries = IntStream.range(0, size)
                .map(column -> column - firstRows[column] + 1)
                .sum();
        information = new DMatrixSparseCSC(size, size, entries);
        for (int column = 0; column < size; column++) {
            for (int row = firstRows[column]; row <= column; row++) {
                information.nz_rows[information.nz_length++] = row;
            }
            information.col_idx[column + 1] = information.nz_length;
        }
        information.indicesSorted = true;
        gradient = new double[size];
    }

    private int diagonal(int column) {
        return information.col_idx[column + 1] - 1;
    }

    @Override
    void accumulate(double residual, double weight) {
        for (int a = 0; a < count; a++) {
            double weighted = weight * values[a];
            int rowZero = diagonal(indices[a]) - indices[a];
            gradient[indices[a]] += weighted * residual;
            for (int b = 0; b <= a; b++) {
                information.nz_values[rowZero + indices[b]] += weighted * values[b];
            }
        }
    }

    @Override
    public <S> double linearise(Objective<S> objective, S state) {
        Arrays.fill(information.nz_values, 0);
        Arrays.fill(gradient, 0);
        cost = 0;
        objective.residuals(state, this);
        return cost;
    }

    @Override
    public double[] gradient() {
        return gradient;
    }

    @Override
    public boolean factorise(double damping) {
        double[] undamped = new double[gradient.length];
        for (int column = 0; column < undamped.length; column++) {
            undamped[column] = information.nz_values[diagonal(column)];
            information.nz_values[diagonal(column)] = Elimination.damped(undamped[column], damping);
        }
        boolean positive = cholesky.decompose(information);
        if (!isStructureKnown) {
            cholesky.setStructureLocked(true);
            isStructureKnown = true;
        }
        for (int column = 0; column < undamped.length; column++) {
            information.nz_values[diagonal(column)] = undamped[column];
        }
        return positive;
    }

    @Override
    public double[] step() {
        double[] delta = new double[gradient.length];
        Arrays.setAll(delta, i -> -gradient[i]);
        TriangularSolver_DSCC.solveL(factor(), delta);
        TriangularSolver_DSCC.solveTranL(factor(), delta);
        return delta;
    }

    /** The lower Cholesky factor, each column in order of rows from its diagonal down. */
    DMatrixSparseCSC factor() {
        return cholesky.getL();
    }
}
