package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;

/** One kind of measurement in a {@link JointProblem}. A new kind implements this, and joins that problem's list. */
sealed interface RangeFactor permits DistanceFactor, StepFactor, LegFactor, HeadingDriftFactor, ScaleFactor {
    /** Reports its residuals at {@code state}, with their derivatives. */
    void residuals(Geometry state, Unknowns unknowns, Residuals out);
}
