package org.omnibat.slam.internal.graph;

import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * The unknowns of a graph, at some values.
 *
 * @param poses of all keyframes, those that the graph leaves alone too
 * @param biases of the odometry
 */
public record Values(List<Pose> poses, Landmarks landmarks, double[] biases) {
    public Vector3 place(int keyframe) {
        return poses.get(keyframe).position();
    }

    public Plane plane(int wall) {
        return landmarks.planes().get(wall);
    }
}
