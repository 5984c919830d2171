package org.omnibat.slam.ranges;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.ranges.Reconstruction;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** The point-to-plane distance matrix: a row for each waypoint, a column for each wall, in metres, NaN where missing. */
public final class DistanceMatrix {
    /** A row's pattern of holes is the bits of one long. */
    public static final int MOST_WALLS = 64;

    /** The fit of this many cells, filled or not, takes about half of a small board's heap. */
    public static final int MOST_CELLS = 200_000;

    /** Beyond this a number is no distance in metres, and its square would swamp the others. */
    public static final double MOST_METRES = 1e6;

    /** A singular value below this share of the largest is rounding error. */
    private static final double ROUNDING_SHARE = 1e-12;

    private final List<String> waypointIds;
    private final List<String> wallIds;
    private final double[][] metres;

    /** Copies {@code metres}. Noise may leave a distance a little below zero, so the sign is not checked. */
    public DistanceMatrix(List<String> waypointIds, List<String> wallIds, double[][] metres) {
        this.waypointIds = distinct(waypointIds, "waypoints");
        this.wallIds = distinct(wallIds, "walls");
        if (wallIds.size() > MOST_WALLS || (long) waypointIds.size() * wallIds.size() > MOST_CELLS) {
            throw new IllegalArgumentException(waypointIds.size() + " waypoints by " + wallIds.size()
                    + " walls is past the limit of " + MOST_WALLS + " walls or " + MOST_CELLS + " cells");
        }
        if (metres.length != waypointIds.size()) {
            throw new IllegalArgumentException(metres.length + " rows for " + waypointIds.size() + " waypoints");
        }
        this.metres = new double[metres.length][];
        Arrays.setAll(this.metres, row -> checked(metres[row].clone(), this.waypointIds.get(row)));
    }

    /** The exact distances of a path, whose waypoints are named p0, p1 and so on, from some walls. */
    public static DistanceMatrix between(List<Vector3> path, List<Wall> walls) {
        List<String> ids =
                IntStream.range(0, path.size()).mapToObj(row -> "p" + row).toList();
        return between(ids, path, walls);
    }

    static DistanceMatrix between(List<String> waypointIds, List<Vector3> path, List<Wall> walls) {
        double[][] metres = path.stream()
                .map(point -> walls.stream()
                        .mapToDouble(wall -> wall.distanceFrom(point))
                        .toArray())
                .toArray(double[][]::new);
        return new DistanceMatrix(waypointIds, walls.stream().map(Wall::id).toList(), metres);
    }

    public List<String> waypointIds() {
        return waypointIds;
    }

    public List<String> wallIds() {
        return wallIds;
    }

    public double get(int waypoint, int wall) {
        return metres[waypoint][wall];
    }

    /** A copy of the distances. */
    public double[][] toArray() {
        return Arrays.stream(metres).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * How many singular values stand above noise of the given standard deviation. For a room it is at most one more than
     * the dimension (the paper's Proposition 1). The matrix must have no holes.
     */
    public int rank(double sigma) {
        if (Arrays.stream(metres).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("a matrix with holes has no rank; fill them with denoised()");
        }
        if (metres.length == 0 || wallIds.isEmpty()) {
            return 0;
        }
        double[] singular = SingularOps_DDRM.singularValues(new DMatrixRMaj(metres));
        double rounding = ROUNDING_SHARE * singular[0];
        double edge = Math.max(sigma * Measurements.noiseEdge(metres.length, wallIds.size()), rounding);
        return (int) Arrays.stream(singular).filter(value -> value > edge).count();
    }

    /**
     * The nearest matrix of the rank that a room of this dimension allows, with its holes filled. A row with fewer
     * distances than dimensions cannot be filled, and stays as it is.
     */
    public DistanceMatrix denoised(int dimension) {
        Selection usable = Selection.of(this, SolveOptions.of(dimension));
        double[][] model = Reconstruction.lowRank(usable.measurements().table(), dimension);
        double[][] filled = metres.clone();
        for (int k = 0; k < model.length; k++) {
            filled[usable.row(k)] = model[k];
        }
        return new DistanceMatrix(waypointIds, wallIds, filled);
    }

    /** Not a copy. */
    double[] row(int waypoint) {
        return metres[waypoint];
    }

    private double[] checked(double[] row, String waypoint) {
        if (row.length != wallIds.size()) {
            throw new IllegalArgumentException(
                    "waypoint " + waypoint + " has " + row.length + " cells for " + wallIds.size() + " walls");
        }
        for (double distance : row) {
            if (Math.abs(distance) > MOST_METRES) {
                throw new IllegalArgumentException("waypoint " + waypoint + " has a distance of " + distance + " m");
            }
        }
        return row;
    }

    private static List<String> distinct(List<String> ids, String what) {
        Set<String> seen = new HashSet<>();
        for (String id : ids) {
            if (!seen.add(id)) {
                throw new IllegalArgumentException("two " + what + " are named '" + id + "'");
            }
        }
        return List.copyOf(ids);
    }
}
