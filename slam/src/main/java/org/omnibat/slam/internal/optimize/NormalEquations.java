package org.omnibat.slam.internal.optimize;

import java.util.Arrays;

/** Sums residuals into JᵀWJ and JᵀWr, keeping the lower triangle in three blocks. */
final class NormalEquations implements Residuals {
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
    double cost;

    private int[] indices = new int[16];
    private double[] values = new double[16];
    private int count;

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

    <S> void linearise(Problem<S> problem, S state) {
        Arrays.fill(band, 0);
        Arrays.fill(gradient, 0);
        for (double[] row : coupling) {
            Arrays.fill(row, 0);
        }
        for (double[] row : corner) {
            Arrays.fill(row, 0);
        }
        cost = 0;
        problem.residuals(state, this);
    }

    @Override
    public void begin() {
        count = 0;
    }

    @Override
    public void derivative(int index, double value) {
        if (index < 0) {
            return;
        }
        int place = count;
        while (place > 0 && indices[place - 1] > index) {
            place--;
        }
        if (place > 0 && indices[place - 1] == index) {
            values[place - 1] += value;
        } else {
            insert(place, index, value);
        }
    }

    private void insert(int place, int index, double value) {
        if (count == indices.length) {
            indices = Arrays.copyOf(indices, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
        }
        for (int k = count++; k > place; k--) {
            indices[k] = indices[k - 1];
            values[k] = values[k - 1];
        }
        indices[place] = index;
        values[place] = value;
    }

    @Override
    public void end(double residual, double weight) {
        cost += weight * residual * residual;
        accumulate(residual, weight);
    }

    @Override
    public void endRobust(double residual, double weight) {
        double excess = weight * residual * residual / (CAUCHY_SCALE * CAUCHY_SCALE);
        cost += CAUCHY_SCALE * CAUCHY_SCALE * Math.log1p(excess);
        accumulate(residual, weight / (1 + excess));
    }

    private void accumulate(double residual, double weight) {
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
