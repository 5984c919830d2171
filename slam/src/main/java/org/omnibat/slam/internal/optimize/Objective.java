package org.omnibat.slam.internal.optimize;

/**
 * A sum of squared residuals, and how to move its unknowns.
 *
 * @param <S> the state, which the solver never looks into or changes
 */
public interface Objective<S> {
    /** Reports every residual at {@code state}, with its derivatives by the {@code delta} of {@link #step}. */
    void residuals(S state, Residuals out);

    /** A new state, moved by {@code delta}; {@code state} must stay as it is. */
    S step(S state, double[] delta);
}
