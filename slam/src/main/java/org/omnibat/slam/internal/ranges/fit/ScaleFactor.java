package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;

/** The prior that the odometry's scale is 1. */
record ScaleFactor() implements RangeFactor {
    /** A share of the distance: a wheel's radius is seldom known better, once it is worn or sinks into a carpet. */
    private static final double SCALE_SIGMA = 0.05;

    @Override
    public void residuals(Geometry state, Unknowns unknowns, Residuals out) {
        out.begin();
        out.derivative(unknowns.scale(), 1);
        out.end(state.odometryScale() - 1, 1 / (SCALE_SIGMA * SCALE_SIGMA));
    }
}
