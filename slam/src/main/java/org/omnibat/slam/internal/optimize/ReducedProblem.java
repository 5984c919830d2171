package org.omnibat.slam.internal.optimize;

/**
 * A small problem that has eliminated its other unknowns in closed form, as variable projection does. What remains are
 * normal equations rather than single residuals.
 */
public interface ReducedProblem<S> extends Problem<S> {
    /** Adds to the lower triangle of JᵀWJ and to JᵀWr, and returns the cost at {@code state}. */
    double addNormalEquations(S state, double[][] information, double[] gradient);

    @Override
    default int chainSize() {
        return 0;
    }

    @Override
    default int bandwidth() {
        return 0;
    }

    @Override
    default void residuals(S state, Residuals out) {}
}
