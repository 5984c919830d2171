package org.omnibat.slam.internal.geometry;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.omnibat.slam.Vector3;

/** Small operations on vectors, as a {@link Vector3} of which some dimensions are in use, or as an array. */
public final class Vectors {
    public static final Vector3 UP = new Vector3(0, 0, 1);

    /** A normal with more than this along z is too near the vertical to be crossed with it. */
    private static final double STEEPEST = 0.9;

    private Vectors() {}

    public static Vector3 axis(int index) {
        return Matrix3.IDENTITY.row(index);
    }

    public static Vector3[] axes(int dimension) {
        return Arrays.copyOf(new Vector3[] {axis(0), axis(1), axis(2)}, dimension);
    }

    public static Vector3 read(double[] numbers, int from, int dimension) {
        return new Vector3(
                dimension > 0 ? numbers[from] : 0,
                dimension > 1 ? numbers[from + 1] : 0,
                dimension > 2 ? numbers[from + 2] : 0);
    }

    public static Vector3[] zeros(int count) {
        Vector3[] zeros = new Vector3[count];
        Arrays.fill(zeros, Vector3.ZERO);
        return zeros;
    }

    public static Vector3[] map(Vector3[] vectors, UnaryOperator<Vector3> change) {
        Vector3[] changed = new Vector3[vectors.length];
        for (int k = 0; k < changed.length; k++) {
            changed[k] = change.apply(vectors[k]);
        }
        return changed;
    }

    public static Vector3 mean(Vector3[] vectors) {
        double x = 0;
        double y = 0;
        double z = 0;
        for (Vector3 vector : vectors) {
            x += vector.x();
            y += vector.y();
            z += vector.z();
        }
        return new Vector3(x, y, z).times(1.0 / vectors.length);
    }

    /** Unit vectors square to a unit normal and to each other; they turn counter-clockwise about it. */
    public static Vector3[] tangents(Vector3 normal, int dimension) {
        Vector3 first =
                (Math.abs(normal.z()) < STEEPEST ? UP : axis(0)).cross(normal).unit();
        return dimension == 2 ? new Vector3[] {first} : new Vector3[] {first, normal.cross(first)};
    }

    public static Vector3 gaussian(Random random, int dimension) {
        return read(new double[] {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()}, 0, dimension);
    }

    public static Vector3 withoutPart(Vector3 vector, Vector3 direction) {
        return vector.minus(direction.times(vector.dot(direction)));
    }

    /** Cayley's rotation: about {@code turn}, and for a small one by its length in radians. */
    public static Vector3 rotated(Vector3 vector, Vector3 turn) {
        Vector3 once = turn.cross(vector);
        return vector.plus(once.plus(turn.cross(once).times(0.5)).times(1 / (1 + turn.dot(turn) / 4)));
    }

    public static double angle(Vector3 first, Vector3 second) {
        return Math.atan2(first.cross(second).length(), first.dot(second));
    }

    /** Over the length of the first. */
    public static double dot(double[] first, double[] second) {
        return dot(first, second, first.length);
    }

    /** Over the first {@code count} coordinates. */
    public static double dot(double[] first, double[] second, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    public static void addTo(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }

    /** Adds {@code weight} times the outer product of two vectors to a matrix stored by rows. */
    public static void addOuter(double[] matrix, double weight, double[] left, double[] right) {
        for (int a = 0; a < left.length; a++) {
            double factor = weight * left[a];
            for (int b = 0; b < right.length; b++) {
                matrix[a * right.length + b] += factor * right[b];
            }
        }
    }

    /** Over the first {@code count} coordinates. */
    public static double distance(double[] first, double[] second, int count) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += (first[k] - second[k]) * (first[k] - second[k]);
        }
        return Math.sqrt(sum);
    }

    public static double distance(double[] first, double[] second) {
        return distance(first, second, first.length);
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
