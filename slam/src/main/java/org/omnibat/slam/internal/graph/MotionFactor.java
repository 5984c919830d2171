package org.omnibat.slam.internal.graph;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** The motion between two keyframes. It is robust, so that the echoes can overrule a slip of the wheels. */
final class MotionFactor extends Factor {
    private final Link link;

    MotionFactor(Link link) {
        this.link = link;
    }

    @Override
    void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        int yaw = values.landmarks().dimension();
        int from = ordering.pose(link.from());
        int to = ordering.pose(link.to());
        Motion.Outcome outcome = link.motion().after(values.poses().get(link.from()), values.biases());
        Vector3 miss = outcome.pose().position().minus(values.place(link.to()));
        for (int axis = 0; axis <= yaw; axis++) {
            out.begin();
            out.derivative(from + axis, 1);
            out.derivative(to + axis, -1);
            for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
                out.derivative(
                        ordering.bias(bias),
                        axis == yaw ? outcome.turnByBias()[bias] : outcome.byBias()[bias].get(axis));
            }
            if (axis == yaw) {
                double turn = Transform.wrapped(
                        outcome.pose().yaw() - values.poses().get(link.to()).yaw());
                endRobust(out, turn, link.motion().turnVariance(), leniency);
            } else {
                out.derivative(from + yaw, outcome.byHeading().get(axis));
                endRobust(out, miss.get(axis), link.motion().variance(), leniency);
            }
        }
    }
}
