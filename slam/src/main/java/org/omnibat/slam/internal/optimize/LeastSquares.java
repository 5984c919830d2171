package org.omnibat.slam.internal.optimize;

import java.util.function.Consumer;
import org.omnibat.slam.internal.optimize.Stop.Reason;

/** Levenberg-Marquardt, for a banded {@link Problem} and for a {@link SparseProblem} alike. */
public final class LeastSquares {
    /** A gain below this share of the cost moves no unknown by a noticeable part of its uncertainty. */
    private static final double DEFAULT_TOLERANCE = 1e-8;

    /** A gain this small is nothing even when the cost is next to zero, as it is for exact data. */
    private static final double NEGLIGIBLE_GAIN = 1e-14;

    /** Nearly Gauss-Newton: starts are good, and damping would hold back the slow bends of a long chain. */
    private static final double FIRST_DAMPING = 1e-7;

    /** Damping at which a step is too short to matter. */
    private static final double MOST_DAMPING = 1e8;

    private LeastSquares() {}

    /** With {@code maxIterations} 0 this only evaluates the cost and the covariance at {@code start}. */
    public static <S> Solution<S> minimise(Problem<S> problem, S start, int maxIterations) {
        return minimise(problem, start, maxIterations, DEFAULT_TOLERANCE);
    }

    /** Stops once a step is expected to gain less than the share {@code tolerance} of the cost. */
    public static <S> Solution<S> minimise(Problem<S> problem, S start, int maxIterations, double tolerance) {
        Elimination factors = new Elimination(new NormalEquations(problem));
        Descent<S> descent = descend(problem, factors, start, maxIterations, tolerance);
        return new Solution<>(descent.state, descent.stop, factors);
    }

    /** The same for a problem of any sparsity. */
    public static <S> S minimise(SparseProblem<S> problem, S start, int maxIterations, double tolerance) {
        return descend(problem, SparseEquations.of(problem, start, rows -> {}), start, maxIterations, tolerance).state;
    }

    private record Descent<S>(S state, Stop stop) {}

    private static <S> Descent<S> descend(
            Objective<S> problem, LinearSystem system, S start, int maxIterations, double tolerance) {
        double startCost = system.linearise(problem, start);
        double cost = startCost;
        S state = start;
        double damping = FIRST_DAMPING;
        double gain = Double.NaN;
        int iterations = 0;
        Reason reason = Reason.ITERATION_LIMIT;
        while (iterations < maxIterations) {
            if (damping > MOST_DAMPING || !Double.isFinite(startCost)) {
                reason = Reason.NO_PROGRESS;
                break;
            }
            if (!system.factorise(damping)) {
                damping *= 100;
                continue;
            }
            double[] delta = system.step();
            gain = -Elimination.dot(delta, system.gradient());
            // Only rounding error promises more than the whole cost.
            if (Math.min(gain, cost) <= tolerance * cost + NEGLIGIBLE_GAIN) {
                reason = Reason.CONVERGED;
                break;
            }
            iterations++;
            // Most steps are taken, so the trial is linearised at once rather than evaluated twice.
            S trial = problem.step(state, delta);
            double trialCost = system.linearise(problem, trial);
            if (trialCost < cost) {
                state = trial;
                damping = afterSuccess(damping, (cost - trialCost) / gain);
                cost = trialCost;
            } else {
                system.linearise(problem, state);
                damping = afterFailure(damping);
            }
        }
        return new Descent<>(state, new Stop(reason, iterations, startCost, cost, gain));
    }

    /** The covariance at {@code state}, with further residuals that fix a frame which the problem leaves free. */
    public static <S> Covariance covariance(Problem<S> problem, S state, Consumer<Residuals> frame) {
        NormalEquations equations = new NormalEquations(problem);
        equations.linearise(problem, state);
        frame.accept(equations);
        return Covariance.of(new Elimination(equations));
    }

    /** Trusts the linear model more when it kept its promise, and less when it barely did. */
    private static double afterSuccess(double damping, double shareOfExpectedGain) {
        return shareOfExpectedGain < 0.25 ? damping * 3 : Math.max(damping / 5, Elimination.LEAST_DAMPING);
    }

    /** Damping far below the first hardly changes a step, so a failure skips that range. */
    private static double afterFailure(double damping) {
        return Math.max(damping, FIRST_DAMPING) * 20;
    }
}
