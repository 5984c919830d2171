package org.omnibat.slam.internal.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.ArrayList;
import java.util.List;

/** Checks any problem's derivatives against finite differences. */
public final class Jacobians implements Residuals {
    private static final double STEP = 1e-6;

    final List<double[]> rows = new ArrayList<>();
    final List<Double> residuals = new ArrayList<>();
    final List<Double> weights = new ArrayList<>();
    private final int unknowns;

    <S> Jacobians(Objective<S> problem, S state) {
        unknowns = problem instanceof Problem<S> banded
                ? banded.chainSize() + banded.borderSize()
                : ((SparseProblem<S>) problem).size();
        problem.residuals(state, this);
    }

    public static <S> void assertMatchFiniteDifferences(Objective<S> problem, S state) {
        Jacobians claimed = new Jacobians(problem, state);
        assertFalse(claimed.rows.isEmpty(), "the problem has no residuals");
        for (int unknown = 0; unknown < claimed.unknowns; unknown++) {
            double[] delta = new double[claimed.unknowns];
            delta[unknown] = STEP;
            Jacobians ahead = new Jacobians(problem, problem.step(state, delta));
            delta[unknown] = -STEP;
            Jacobians behind = new Jacobians(problem, problem.step(state, delta));
            for (int row = 0; row < claimed.rows.size(); row++) {
                double slope = (ahead.residuals.get(row) - behind.residuals.get(row)) / (2 * STEP);
                assertEquals(
                        slope,
                        claimed.rows.get(row)[unknown],
                        1e-5 * (1 + Math.abs(slope)),
                        "residual " + row + " by unknown " + unknown);
            }
        }
    }

    @Override
    public void begin() {
        rows.add(new double[unknowns]);
    }

    @Override
    public void derivative(int index, double value) {
        if (index >= 0) {
            rows.get(rows.size() - 1)[index] += value;
        }
    }

    @Override
    public void end(double residual, double weight) {
        residuals.add(residual);
        weights.add(weight);
    }

    @Override
    public void endRobust(double residual, double weight) {
        end(residual, weight);
    }
}
