package org.omnibat.slam.internal.optimize;

/** The normal equations of an objective at one state, and a way to solve them. */
interface LinearSystem {
    /** Returns the cost at that state. */
    <S> double linearise(Objective<S> objective, S state);

    double[] gradient();

    /** False when rounding or a number that is not finite spoils the factors; more damping cures the first. */
    boolean factorise(double damping);

    /** The step that minimises the damped, linearised cost. */
    double[] step();
}
