package org.omnibat.slam.internal.graph;

import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** What is expected of the odometry's biases. It is not robust, or a mirrored map could have every turn reversed. */
final class BiasFactor extends Factor {
    private final OdometryModel prior;

    BiasFactor(OdometryModel prior) {
        this.prior = prior;
    }

    @Override
    void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
            out.begin();
            out.derivative(ordering.bias(bias), 1);
            out.end(values.biases()[bias] - prior.biases()[bias], 1 / Math.pow(prior.sigmas()[bias] * leniency, 2));
        }
    }
}
