package org.omnibat.slam.internal.optimize;

import org.jspecify.annotations.Nullable;

/** Where the solver ended, why, and how certain that place is. */
public final class Solution<S> {
    private final S state;
    private final Stop stop;
    private final Elimination factors;
    private @Nullable Covariance covariance;

    Solution(S state, Stop stop, Elimination factors) {
        this.state = state;
        this.stop = stop;
        this.factors = factors;
    }

    public S state() {
        return state;
    }

    /** The sum of the weighted squared residuals, each under its loss. */
    public double cost() {
        return stop.cost();
    }

    public Stop stop() {
        return stop;
    }

    /** The covariance of a step from {@link #state}, taking each weight as one over a variance. */
    public synchronized Covariance covariance() {
        if (covariance == null) {
            covariance = Covariance.of(factors);
        }
        return covariance;
    }
}
