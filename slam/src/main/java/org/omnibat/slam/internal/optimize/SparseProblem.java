package org.omnibat.slam.internal.optimize;

/**
 * A least-squares problem in which any unknowns may share a residual, as those of a loop do. They are eliminated in
 * the order of their indices, so one that is tied to many others should follow them.
 */
public interface SparseProblem<S> extends Objective<S> {
    int size();
}
