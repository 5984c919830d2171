package org.omnibat.slam.internal.optimize;

import java.util.Arrays;

/** Sums residuals into JᵀWJ and JᵀWr, keeping the lower triangle in three blocks. */
final class NormalEquations extends Accumulator {
    final int chain;
    final int bandwidth;
    final int border;

    /** Chain against chain, addressed by {@link #at}. */
    final double[] band;

    /** Chain against border. */
    final double[][] coupling;

    /** Border against border. */
    final double[][] corner;

    final double[] gradient;

    NormalEquations(Problem<?> problem) {
        chain = problem.chainSize();
        bandwidth = problem.bandwidth();
        border = problem.borderSize();
        band = new double[chain * (bandwidth + 1)];
        coupling = new double[chain][border];
        corner = new double[border][border];
        gradient = new double[chain + border];
    }

    /** Where a band keeps the entry of {@code row} and a {@code column} at most a bandwidth before it. */
    int at(int row, int column) {
        return (row + 1) * bandwidth + column;
    }

    <S> void linearise(Objective<S> problem, S state) {
        Arrays.fill(band, 0);
        Arrays.fill(gradient, 0);
        for (double[] row : coupling) {
            Arrays.fill(row, 0);
        }
        for (double[] row : corner) {
            Arrays.fill(row, 0);
        }
        cost = problem instanceof ReducedProblem<S> reduced ? reduced.addNormalEquations(state, corner, gradient) : 0;
        problem.residuals(state, this);
    }

    @Override
    void accumulate(double residual, double weight) {
        int inChain = 0;
        while (inChain < count && indices[inChain] < chain) {
            inChain++;
        }
        if (inChain > 0 && indices[inChain - 1] - indices[0] > bandwidth) {
            throw new IllegalArgumentException("a residual joins unknowns " + indices[0] + " and "
                    + indices[inChain - 1] + ", beyond the bandwidth of " + bandwidth);
        }
        for (int a = 0; a < count; a++) {
            int row = indices[a];
            double weighted = weight * values[a];
            gradient[row] += weighted * residual;
            if (a < inChain) {
                scatter(weighted, 0, a + 1, band, at(row, 0));
                scatter(weighted, inChain, count, coupling[row], -chain);
            } else {
                scatter(weighted, inChain, a + 1, corner[row - chain], -chain);
            }
        }
    }

    private void scatter(double factor, int from, int to, double[] target, int shift) {
        for (int k = from; k < to; k++) {
            target[shift + indices[k]] += factor * values[k];
        }
    }
}
