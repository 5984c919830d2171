package org.omnibat.slam.internal.graph;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;

/** Holds a keyframe ever so lightly where it started, so that a graph with none fixed does not wander off as a whole. */
final class AnchorFactor extends Factor {
    private static final double SIGMA_METRES = 3;

    private final int keyframe;
    private final Vector3 start;

    AnchorFactor(int keyframe, Vector3 start) {
        this.keyframe = keyframe;
        this.start = start;
    }

    @Override
    void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        for (int axis = 0; axis < values.landmarks().dimension(); axis++) {
            out.begin();
            out.derivative(ordering.pose(keyframe) + axis, 1);
            out.end(values.place(keyframe).get(axis) - start.get(axis), 1 / Math.pow(SIGMA_METRES * leniency, 2));
        }
    }
}
