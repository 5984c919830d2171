package org.omnibat.slam.internal.graph;

import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** What is expected of the odometry's biases. It is robust, because a device may sit far off the axle. */
final class BiasFactor extends Factor {
    /** A fit may shrink the reported turns by this share, and hardly further. */
    private static final double MOST_TURN_LOSS = 0.3;

    private static final double BARRIER_SIGMA = 0.02;

    private final OdometryModel prior;

    BiasFactor(OdometryModel prior) {
        this.prior = prior;
    }

    @Override
    void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
            out.begin();
            out.derivative(ordering.bias(bias), 1);
            endRobust(out, values.biases()[bias] - prior.biases()[bias], Math.pow(prior.sigmas()[bias], 2), leniency);
        }
        // The robust loss alone would let a mirrored map pass, with every turn reversed.
        double excess = Math.min(0, values.biases()[OdometryModel.TURN_SCALE] + MOST_TURN_LOSS);
        out.begin();
        out.derivative(ordering.bias(OdometryModel.TURN_SCALE), excess < 0 ? 1 : 0);
        out.end(excess, 1 / (BARRIER_SIGMA * BARRIER_SIGMA));
    }
}
