package org.omnibat.slam.internal.sorting.model;

import java.util.Arrays;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;

/** Points with a last coordinate of 1, in one to three dimensions, so that a plane's range is one dot product. */
public final class Homogeneous {
    private Homogeneous() {}

    /** The point whose coordinates are the first {@code dimension} of {@code values}. */
    public static double[] point(double[] values, int dimension) {
        double[] point = Arrays.copyOf(values, dimension + 1);
        point[dimension] = 1;
        return point;
    }

    public static double[] point(Vector3 position, int dimension) {
        return point(new double[] {position.x(), position.y(), position.z()}, dimension);
    }

    /** All but the last coordinate of a point, or of a plane. */
    public static Vector3 vector(double[] point) {
        return Vectors.read(point, 0, point.length - 1);
    }
}
