package org.omnibat.slam.internal.sorting;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;

/** The points at which some of the pings were made. */
final class Course {
    private final double[][] points;
    private final int[] placed;

    /** Takes over an array with a point, or null, for every ping. */
    Course(double[][] points) {
        this.points = points;
        this.placed =
                IntStream.range(0, points.length).filter(i -> points[i] != null).toArray();
    }

    static Course through(List<Vector3> positions, int dimension) {
        return new Course(positions.stream()
                .map(position -> Vectors.point(position, dimension))
                .toArray(double[][]::new));
    }

    /** The pings that have a point, in order. The array is shared: do not change it. */
    int[] placed() {
        return placed;
    }

    boolean has(int ping) {
        return ping >= 0 && ping < points.length && points[ping] != null;
    }

    double[] at(int ping) {
        return points[ping];
    }

    Course moved(UnaryOperator<double[]> move) {
        double[][] result = new double[points.length][];
        for (int ping : placed) {
            result[ping] = move.apply(at(ping));
        }
        return new Course(result);
    }

    /** This path up to a ping, and another from that ping on. */
    Course joined(int ping, Course rest) {
        double[][] result = rest.points.clone();
        System.arraycopy(points, 0, result, 0, ping);
        return new Course(result);
    }

    /** The root-mean-square distance to a path that places the same pings. */
    double distanceTo(Course other) {
        return Math.sqrt(Arrays.stream(placed)
                .mapToDouble(ping -> Math.pow(Vectors.distance(at(ping), other.at(ping)), 2))
                .average()
                .orElse(0));
    }

    /** The median distance between successive pings, or {@code otherwise} when no two are placed. */
    double typicalStep(double otherwise) {
        double[] steps = Arrays.stream(placed)
                .filter(ping -> has(ping + 1))
                .mapToDouble(ping -> Vectors.distance(at(ping), at(ping + 1)))
                .toArray();
        return Vectors.median(steps, otherwise);
    }
}
