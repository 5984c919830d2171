package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Leg;

/** The move between two waypoints, less the odometry's, once that is turned by its heading's error and scaled. */
record LegFactor(Leg leg) implements RangeFactor {
    @Override
    public void residuals(Geometry state, Unknowns unknowns, Residuals out) {
        Vector3 reported = leg.move().turned(state.headingError(leg.from()));
        Vector3 expected = reported.times(state.odometryScale());
        Vector3 residual =
                state.path()[leg.to()].minus(state.path()[leg.from()]).minus(expected);
        for (int axis = 0; axis < unknowns.dimension(); axis++) {
            out.begin();
            out.derivative(unknowns.position(leg.from(), axis), -1);
            out.derivative(
                    unknowns.headingError(leg.from()),
                    -Vectors.UP.cross(expected).get(axis));
            out.derivative(unknowns.position(leg.to(), axis), 1);
            out.derivative(unknowns.scale(), -reported.get(axis));
            out.end(residual.get(axis), 1 / (leg.sigma() * leg.sigma()));
        }
    }
}
