package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;

/** The distance between two waypoints, less its measured length. */
record StepFactor(MeasuredStep step) implements RangeFactor {
    @Override
    public void residuals(Geometry state, Unknowns unknowns, Residuals out) {
        Vector3 move = state.path()[step.to()].minus(state.path()[step.from()]);
        Vector3 direction = move.length() > 0 ? move.unit() : Vectors.axis(0);
        out.begin();
        unknowns.derivatives(step.from(), direction.times(-1), out);
        unknowns.derivatives(step.to(), direction, out);
        out.end(move.length() - step.length(), 1 / (step.sigma() * step.sigma()));
    }
}
