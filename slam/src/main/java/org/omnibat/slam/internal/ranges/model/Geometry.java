package org.omnibat.slam.internal.ranges.model;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Vectors;

/**
 * Walls and waypoints by index. The distance of waypoint i from wall j is {@code offsets[j] - normals[j]·path[i]}. In a
 * low-rank model the normals need not have unit length.
 *
 * @param headingErrors with odometry, radians to add to each waypoint's reported heading; else empty
 * @param odometryScale true distance over reported distance
 */
public record Geometry(
        Vector3[] normals, double[] offsets, Vector3[] path, double[] headingErrors, double odometryScale) {
    /** Two directions closer than this, about 5°, make the same wall. */
    public static final double SAME_RADIANS = 0.09;

    public Geometry(Vector3[] normals, double[] offsets, Vector3[] path) {
        this(normals, offsets, path, new double[0], 1);
    }

    public double distance(int waypoint, int wall) {
        return offsets[wall] - normals[wall].dot(path[waypoint]);
    }

    public double[][] distances() {
        double[][] distances = new double[path.length][normals.length];
        for (int waypoint = 0; waypoint < path.length; waypoint++) {
            for (int wall = 0; wall < normals.length; wall++) {
                distances[waypoint][wall] = distance(waypoint, wall);
            }
        }
        return distances;
    }

    public double headingError(int waypoint) {
        return headingErrors.length == 0 ? 0 : headingErrors[waypoint];
    }

    public Geometry with(Vector3[] newNormals, double[] newOffsets, Vector3[] newPath) {
        return new Geometry(newNormals, newOffsets, newPath, headingErrors, odometryScale);
    }

    public Geometry shifted(Vector3 shift) {
        double[] moved = offsets.clone();
        for (int wall = 0; wall < moved.length; wall++) {
            moved[wall] += normals[wall].dot(shift);
        }
        return with(normals, moved, Vectors.map(path, shift::plus));
    }

    public Geometry centred() {
        return shifted(Vectors.mean(path).times(-1));
    }

    /** Rotated or mirrored about the origin. */
    public Geometry turned(Matrix3 orthogonal) {
        return with(Vectors.map(normals, orthogonal::times), offsets, Vectors.map(path, orthogonal::times));
    }

    /** The waypoints' root-mean-square distance from their mean. */
    public double radius() {
        return Math.sqrt(Moments.squares(centred().path).trace() / path.length);
    }
}
