package org.omnibat.slam.internal.sorting;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The points at which some of the pings were made. */
final class Path {
    private final double[][] points;
    private final int[] placed;

    /** Takes over an array with a point, or null, for every ping. */
    Path(double[][] points) {
        this.points = points;
        this.placed =
                IntStream.range(0, points.length).filter(i -> points[i] != null).toArray();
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

    Path moved(UnaryOperator<double[]> move) {
        double[][] result = new double[points.length][];
        for (int ping : placed) {
            result[ping] = move.apply(at(ping));
        }
        return new Path(result);
    }

    double distance(int ping, int other) {
        return Vectors.distance(at(ping), at(other), at(ping).length);
    }

    /** The median distance between successive pings, or {@code otherwise} when no two are placed. */
    double typicalStep(double otherwise) {
        double[] steps = Arrays.stream(placed)
                .filter(ping -> has(ping + 1))
                .mapToDouble(ping -> distance(ping, ping + 1))
                .toArray();
        return steps.length == 0 ? otherwise : Vectors.median(steps);
    }
}
