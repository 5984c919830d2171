package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.optimize.SparseProblem;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** Factors as the solver sees them. */
record GraphProblem(List<Factor> factors, Ordering ordering, int firstFree, double leniency)
        implements SparseProblem<Values> {
    @Override
    public int size() {
        return ordering.size();
    }

    @Override
    public void residuals(Values values, Residuals out) {
        JacobianRow row = new JacobianRow();
        for (Factor factor : factors) {
            factor.report(values, ordering, leniency, row, out);
        }
    }

    @Override
    public Values step(Values values, double[] delta) {
        if (!Double.isFinite(Arrays.stream(delta).sum())) {
            return values;
        }
        int yaw = values.landmarks().dimension();
        List<Pose> poses = new ArrayList<>(values.poses());
        for (int keyframe = firstFree; keyframe < poses.size(); keyframe++) {
            Pose pose = poses.get(keyframe);
            int at = ordering.pose(keyframe);
            poses.set(
                    keyframe,
                    new Pose(
                            pose.x() + delta[at],
                            pose.y() + delta[at + 1],
                            pose.z() + (yaw == 3 ? delta[at + 2] : 0),
                            pose.yaw() + delta[at + yaw]));
        }
        double[] biases = new double[OdometryModel.BIASES];
        Arrays.setAll(biases, bias -> values.biases()[bias] + delta[ordering.bias(bias)]);
        return new Values(poses, values.landmarks().moved(delta, ordering::wall), biases);
    }
}
