package org.omnibat.slam.internal.optimize;

/**
 * A least-squares problem whose unknowns are a long, banded chain (waypoints) followed by a small, dense border (walls
 * and the like). Indices run over the chain and then over the border.
 *
 * @param <S> the state, which the solver never looks into or changes
 */
public interface Problem<S> extends Objective<S> {
    int chainSize();

    /** The largest difference between the indices of two chain unknowns in one residual. */
    int bandwidth();

    int borderSize();
}
