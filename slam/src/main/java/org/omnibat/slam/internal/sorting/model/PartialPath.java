package org.omnibat.slam.internal.sorting.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;

/** The points at which some of the pings were made. */
public final class PartialPath {
    private final double[][] points;
    private final int[] placed;

    /** Takes over an array with a point, or null, for every ping. */
    public PartialPath(double[][] points) {
        this.points = points;
        this.placed =
                IntStream.range(0, points.length).filter(i -> points[i] != null).toArray();
    }

    public static PartialPath through(List<Vector3> positions, int dimension) {
        return new PartialPath(positions.stream()
                .map(position -> Homogeneous.point(position, dimension))
                .toArray(double[][]::new));
    }

    /** The pings that have a point, in order. The array is shared: do not change it. */
    public int[] placed() {
        return placed;
    }

    public boolean has(int ping) {
        return ping >= 0 && ping < points.length && points[ping] != null;
    }

    public double[] at(int ping) {
        return points[ping];
    }

    public Vector3 position(int ping) {
        return Homogeneous.vector(points[ping]);
    }

    public PartialPath moved(UnaryOperator<Vector3> move) {
        double[][] result = new double[points.length][];
        for (int ping : placed) {
            result[ping] = Homogeneous.point(move.apply(position(ping)), at(ping).length - 1);
        }
        return new PartialPath(result);
    }

    /** This path up to a ping, and another from that ping on. */
    public PartialPath joined(int ping, PartialPath rest) {
        double[][] result = rest.points.clone();
        System.arraycopy(points, 0, result, 0, ping);
        return new PartialPath(result);
    }

    /** The root-mean-square distance to a path that places the same pings. */
    public double distanceTo(PartialPath other) {
        return Math.sqrt(Arrays.stream(placed)
                .mapToDouble(ping -> Math.pow(Vectors.distance(at(ping), other.at(ping)), 2))
                .average()
                .orElse(0));
    }

    /** The median distance between successive pings, or {@code otherwise} when no two are placed. */
    public double typicalStep(double otherwise) {
        double[] steps = Arrays.stream(placed)
                .filter(ping -> has(ping + 1))
                .mapToDouble(ping -> Vectors.distance(at(ping), at(ping + 1)))
                .toArray();
        return OrderStatistics.median(steps, otherwise);
    }
}
