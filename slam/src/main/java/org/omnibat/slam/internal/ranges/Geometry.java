package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/**
 * Walls and waypoints by index. The distance of waypoint i from wall j is {@code offsets[j] - normals[j]·path[i]}. In a
 * low-rank model the normals need not have unit length.
 *
 * @param headingErrors with odometry, radians to add to each waypoint's reported heading; else empty
 * @param odometryScale true distance over reported distance
 */
record Geometry(Vector3[] normals, double[] offsets, Vector3[] path, double[] headingErrors, double odometryScale) {
    Geometry(Vector3[] normals, double[] offsets, Vector3[] path) {
        this(normals, offsets, path, new double[0], 1);
    }

    double distance(int waypoint, int wall) {
        return offsets[wall] - normals[wall].dot(path[waypoint]);
    }

    double[][] distances() {
        double[][] distances = new double[path.length][normals.length];
        for (int waypoint = 0; waypoint < path.length; waypoint++) {
            for (int wall = 0; wall < normals.length; wall++) {
                distances[waypoint][wall] = distance(waypoint, wall);
            }
        }
        return distances;
    }

    double headingError(int waypoint) {
        return headingErrors.length == 0 ? 0 : headingErrors[waypoint];
    }

    Geometry with(Vector3[] newNormals, double[] newOffsets, Vector3[] newPath) {
        return new Geometry(newNormals, newOffsets, newPath, headingErrors, odometryScale);
    }

    Geometry shifted(Vector3 shift) {
        double[] moved = offsets.clone();
        for (int wall = 0; wall < moved.length; wall++) {
            moved[wall] += normals[wall].dot(shift);
        }
        return with(normals, moved, Vectors.map(path, shift::plus));
    }

    Geometry centred() {
        return shifted(Vectors.mean(path).times(-1));
    }

    /** Rotated or mirrored about the origin. */
    Geometry turned(Matrix3 orthogonal) {
        return with(Vectors.map(normals, orthogonal::times), offsets, Vectors.map(path, orthogonal::times));
    }

    /** The sum of the outer products of the waypoints about their mean. */
    Matrix3 scatter() {
        return Moments.squares(centred().path);
    }

    /** The waypoints' root-mean-square distance from their mean. */
    double radius() {
        return Math.sqrt(scatter().dot(Matrix3.IDENTITY) / path.length);
    }
}
