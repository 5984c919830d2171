package org.omnibat.slam.internal.graph;

import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;

/** One measurement, as residuals on the unknowns. */
public abstract class Factor {
    /**
     * Reports each residual with its derivatives.
     *
     * @param leniency how many times as wide the robust loss is made, so that a far start is not taken for an outlier
     * @param row scratch space
     */
    abstract void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out);

    /** Ends a residual under a robust loss that sets in {@code leniency} times later. */
    static void endRobust(Residuals out, double residual, double variance, double leniency) {
        out.endRobust(residual, 1 / (variance * leniency * leniency));
    }
}
