package org.omnibat.slam.internal.graph;

import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;

/** Something that is believed of two walls, and that the echoes may outvote. */
public abstract class WallFactor extends Factor {
    final int first;
    final int second;
    final double sigma;

    WallFactor(int first, int second, double sigma) {
        this.first = first;
        this.second = second;
        this.sigma = sigma;
    }

    /** By how much the belief is missed, with the derivatives in {@code row}. */
    abstract double miss(Values values, Ordering ordering, JacobianRow row);

    @Override
    final void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        double miss = miss(values, ordering, row);
        out.begin();
        row.addTo(out, 1);
        endRobust(out, miss, sigma * sigma, leniency);
    }
}
