package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/** Places waypoints by linear least squares, given the walls. */
final class Placement {
    private Placement() {}

    /** The best place for each row of distances. */
    static Vector3[] path(double[][] distances, Vector3[] normals, double[] offsets, int dimension) {
        if (dimension == 0) {
            return Vectors.zeros(distances.length);
        }
        Matrix3 hearingAll = Moments.squares(normals).safeInverse(dimension);
        Vector3[] path = new Vector3[distances.length];
        for (int row = 0; row < path.length; row++) {
            path[row] = waypoint(distances[row], normals, offsets, hearingAll, dimension);
        }
        return path;
    }

    private static Vector3 waypoint(
            double[] distances, Vector3[] normals, double[] offsets, Matrix3 hearingAll, int dimension) {
        double x = 0;
        double y = 0;
        double z = 0;
        boolean complete = true;
        for (int wall = 0; wall < distances.length; wall++) {
            double along = offsets[wall] - distances[wall];
            if (Double.isNaN(along)) {
                complete = false;
            } else {
                x += along * normals[wall].x();
                y += along * normals[wall].y();
                z += along * normals[wall].z();
            }
        }
        Matrix3 inverse =
                complete ? hearingAll : information(distances, normals).safeInverse(dimension);
        return inverse.times(new Vector3(x, y, z));
    }

    /** What one row tells of its waypoint's place, for distances of unit variance. */
    static Matrix3 information(double[] distances, Vector3[] normals) {
        Moments moments = new Moments();
        for (int wall = 0; wall < distances.length; wall++) {
            if (!Double.isNaN(distances[wall])) {
                moments.add(normals[wall], 1);
            }
        }
        return moments.squares();
    }
}
