package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** The path that some links lead along, and how its positions err together, as seen from its middle pose. */
final class DeadReckoning {
    private final int dimension;
    private final List<Pose> poses = new ArrayList<>();

    /** By keyframe, and by coordinate with the heading last: its error for one sigma of each bias and each link's noise. */
    private final double[][][] errors;

    private final double[][] covariance;

    DeadReckoning(int dimension, List<Link> links, OdometryModel model) {
        this.dimension = dimension;
        int size = dimension + 1;
        errors = new double[links.size() + 1][size][OdometryModel.BIASES + size * links.size()];
        poses.add(new Pose(0, 0, 0, 0));
        for (Link link : links) {
            Motion.Outcome outcome = link.motion().after(poses.get(link.from()), model.biases());
            poses.add(outcome.pose());
            for (int axis = 0; axis < size; axis++) {
                boolean heading = axis == dimension;
                double[] error = errors[link.to()][axis];
                add(error, 1, errors[link.from()][axis]);
                add(error, heading ? 0 : outcome.byHeading().get(axis), errors[link.from()][dimension]);
                for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
                    error[bias] += model.sigmas()[bias]
                            * (heading ? outcome.turnByBias()[bias] : outcome.byBias()[bias].get(axis));
                }
                error[OdometryModel.BIASES + size * (link.to() - 1) + axis] = Math.sqrt(
                        heading ? link.motion().turnVariance() : link.motion().stepVariance());
            }
        }
        covariance = covarianceFromMiddle();
        double jitter =
                links.stream().mapToDouble(link -> link.motion().jitter()).max().orElse(0);
        for (int i = 0; i < covariance.length; i++) {
            covariance[i][i] += jitter * jitter;
        }
    }

    /** With the middle one at the origin, and the first one's heading along x. */
    List<Pose> poses() {
        Transform centring =
                new Transform(poses.get(poses.size() / 2).position().times(-1), 0);
        return poses.stream().map(centring::apply).toList();
    }

    double[][] positionCovariance() {
        return covariance;
    }

    private double[][] covarianceFromMiddle() {
        int middle = poses.size() / 2;
        double[][] relative = new double[dimension * poses.size()][];
        for (int i = 0; i < relative.length; i++) {
            int axis = i % dimension;
            Vector3 away =
                    poses.get(i / dimension).position().minus(poses.get(middle).position());
            relative[i] = errors[i / dimension][axis].clone();
            add(relative[i], -1, errors[middle][axis]);
            add(relative[i], new Vector3(away.y(), -away.x(), 0).get(axis), errors[middle][dimension]);
        }
        double[][] products = new double[relative.length][relative.length];
        for (int i = 0; i < relative.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < relative[i].length; k++) {
                    sum += relative[i][k] * relative[j][k];
                }
                products[i][j] = sum;
                products[j][i] = sum;
            }
        }
        return products;
    }

    private static void add(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }
}
