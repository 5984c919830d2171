package org.omnibat.slam.internal.sorting;

import java.util.Arrays;
import org.omnibat.slam.Vector3;

/** Short vectors as arrays. A point has a last coordinate of 1, so that a plane's range is one dot product. */
final class Vectors {
    private Vectors() {}

    /** The point whose coordinates are the first {@code dimension} of {@code values}. */
    static double[] point(double[] values, int dimension) {
        double[] point = Arrays.copyOf(values, dimension + 1);
        point[dimension] = 1;
        return point;
    }

    static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    static double dot(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double distance(double[] a, double[] b, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum);
    }

    /** How many of these ascending values lie below a bound. */
    static int countBelow(double[] ascending, double bound) {
        int found = Arrays.binarySearch(ascending, bound);
        return found < 0 ? -found - 1 : found;
    }

    /** The upper median, or {@code otherwise} when there are no values. */
    static double median(double[] values, double otherwise) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? otherwise : sorted[sorted.length / 2];
    }

    static double distance(double[] a, double[] b) {
        return distance(a, b, a.length);
    }

    static double[] point(Vector3 position, int dimension) {
        return point(new double[] {position.x(), position.y(), position.z()}, dimension);
    }

    /** All but the last coordinate of a point, or of a plane. */
    static Vector3 vector(double[] point) {
        return new Vector3(point[0], point.length > 2 ? point[1] : 0, point.length > 3 ? point[2] : 0);
    }
}
