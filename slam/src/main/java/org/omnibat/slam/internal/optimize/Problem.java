package org.omnibat.slam.internal.optimize;

/**
 * A least-squares problem whose unknowns are a long, banded chain (waypoints) followed by a small, dense border (walls
 * and the like). Indices run over the chain and then over the border.
 *
 * @param <S> the state, which the solver never looks into or changes
 */
public interface Problem<S> {
    int chainSize();

    /** The largest difference between the indices of two chain unknowns in one residual. */
    int bandwidth();

    int borderSize();

    /** Reports every residual at {@code state}, with its derivatives by the {@code delta} of {@link #step}. */
    void residuals(S state, Residuals out);

    /** A new state, moved by {@code delta}; {@code state} must stay as it is. */
    S step(S state, double[] delta);
}
