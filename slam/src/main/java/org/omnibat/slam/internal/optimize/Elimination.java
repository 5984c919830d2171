package org.omnibat.slam.internal.optimize;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Factorises damped normal equations in time linear in the chain: a banded Cholesky factor L of the chain, then a dense
 * one of the border's Schur complement.
 */
final class Elimination implements LinearSystem {
    /** The least damping, as a share of the diagonal: above rounding error, below any real information. */
    static final double LEAST_DAMPING = 1e-12;

    /** Added to the diagonal, so that an unknown in no residual has a huge variance and not an infinite one. */
    private static final double LEAST_INFORMATION = 1e-12;

    final NormalEquations equations;

    /** L, with the reciprocals of its diagonal in place of the diagonal. */
    final double[] lower;

    /** L⁻¹ times the coupling. */
    final double[][] reduced;

    /** The lower Cholesky factor of the Schur complement. */
    final DMatrixRMaj borderFactor;

    private final double[][] schur;

    Elimination(NormalEquations equations) {
        this.equations = equations;
        lower = new double[equations.band.length];
        reduced = new double[equations.chain][equations.border];
        schur = new double[equations.border][equations.border];
        borderFactor = new DMatrixRMaj(equations.border, equations.border);
    }

    @Override
    public <S> double linearise(Objective<S> objective, S state) {
        equations.linearise(objective, state);
        return equations.cost;
    }

    @Override
    public double[] gradient() {
        return equations.gradient;
    }

    @Override
    public boolean factorise(double damping) {
        for (int a = 0; a < equations.border; a++) {
            System.arraycopy(equations.corner[a], 0, schur[a], 0, a);
            schur[a][a] = damped(equations.corner[a][a], damping);
        }
        for (int row = 0; row < equations.chain; row++) {
            if (!factoriseRow(row, damping)) {
                return false;
            }
            reduceRow(row);
        }
        return factoriseBorder();
    }

    static double damped(double diagonal, double damping) {
        return diagonal * (1 + damping) + LEAST_INFORMATION;
    }

    private boolean factoriseRow(int row, double damping) {
        int first = Math.max(0, row - equations.bandwidth);
        int here = equations.at(row, 0);
        double pivot = damped(equations.band[here + row], damping);
        for (int column = first; column < row; column++) {
            int there = equations.at(column, 0);
            double sum = equations.band[here + column];
            for (int k = first; k < column; k++) {
                sum -= lower[here + k] * lower[there + k];
            }
            sum *= lower[there + column];
            lower[here + column] = sum;
            pivot -= sum * sum;
        }
        lower[here + row] = 1 / Math.sqrt(pivot);
        return pivot > 0;
    }

    private void reduceRow(int row) {
        double[] target = reduced[row];
        double[] source = equations.coupling[row];
        double reciprocal = lower[equations.at(row, row)];
        for (int a = 0; a < target.length; a++) {
            target[a] = reciprocal * source[a];
        }
        for (int k = Math.max(0, row - equations.bandwidth); k < row; k++) {
            subtract(target, reciprocal * lower[equations.at(row, k)], reduced[k], target.length);
        }
        for (int a = 0; a < target.length; a++) {
            subtract(schur[a], target[a], target, a + 1);
        }
    }

    private boolean factoriseBorder() {
        for (int a = 0; a < equations.border; a++) {
            for (int b = 0; b <= a; b++) {
                borderFactor.unsafe_set(a, b, schur[a][b]);
                borderFactor.unsafe_set(b, a, schur[a][b]);
            }
        }
        return equations.border == 0 || new CholeskyDecompositionInner_DDRM(true).decompose(borderFactor);
    }

    @Override
    public double[] step() {
        int chain = equations.chain;
        int border = equations.border;
        double[] delta = new double[chain + border];
        double[] tail = new double[border];
        for (int a = 0; a < border; a++) {
            tail[a] = -equations.gradient[chain + a];
        }
        for (int row = 0; row < chain; row++) {
            double sum = -equations.gradient[row];
            for (int k = Math.max(0, row - equations.bandwidth); k < row; k++) {
                sum -= lower[equations.at(row, k)] * delta[k];
            }
            delta[row] = sum * lower[equations.at(row, row)];
            subtract(tail, delta[row], reduced[row], border);
        }
        TriangularSolver_DDRM.solveL(borderFactor.data, tail, border);
        TriangularSolver_DDRM.solveTranL(borderFactor.data, tail, border);
        System.arraycopy(tail, 0, delta, chain, border);
        for (int row = chain - 1; row >= 0; row--) {
            double sum = delta[row] - dot(reduced[row], tail);
            for (int k = row + 1; k <= lastInBand(row); k++) {
                sum -= lower[equations.at(k, row)] * delta[k];
            }
            delta[row] = sum * lower[equations.at(row, row)];
        }
        return delta;
    }

    int lastInBand(int row) {
        return Math.min(equations.chain - 1, row + equations.bandwidth);
    }

    static void subtract(double[] target, double factor, double[] source, int length) {
        if (factor != 0) {
            for (int k = 0; k < length; k++) {
                target[k] -= factor * source[k];
            }
        }
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k] * right[k];
        }
        return sum;
    }
}
