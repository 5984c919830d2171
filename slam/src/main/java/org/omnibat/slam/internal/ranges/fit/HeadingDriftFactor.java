package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Leg;

/** The growth of the odometry's heading error over one leg, which is a random walk. */
record HeadingDriftFactor(Leg leg) implements RangeFactor {
    @Override
    public void residuals(Geometry state, Unknowns unknowns, Residuals out) {
        out.begin();
        out.derivative(unknowns.headingError(leg.from()), -1);
        out.derivative(unknowns.headingError(leg.to()), 1);
        double growth = state.headingError(leg.to()) - state.headingError(leg.from());
        out.end(growth, 1 / (leg.headingSigma() * leg.headingSigma()));
    }
}
