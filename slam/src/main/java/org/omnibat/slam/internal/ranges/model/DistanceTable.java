package org.omnibat.slam.internal.ranges.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The distances in metres, by waypoint and then by wall, with the rows grouped by their pattern of holes. */
public final class DistanceTable {
    private final double[][] metres;
    private final List<RowGroup> groups = new ArrayList<>();

    /** Takes over at least one row, of at most 64 walls, with NaN where a distance is missing. */
    public DistanceTable(double[][] metres) {
        this.metres = metres;
        Map<Long, IntStream.Builder> rowsByHoles = new LinkedHashMap<>();
        for (int row = 0; row < metres.length; row++) {
            rowsByHoles
                    .computeIfAbsent(holes(metres[row]), any -> IntStream.builder())
                    .add(row);
        }
        for (IntStream.Builder rows : rowsByHoles.values()) {
            groups.add(RowGroup.of(metres, rows.build().toArray()));
        }
    }

    private static long holes(double[] row) {
        long holes = 0;
        for (int wall = 0; wall < row.length; wall++) {
            holes |= Double.isNaN(row[wall]) ? 1L << wall : 0;
        }
        return holes;
    }

    public int rows() {
        return metres.length;
    }

    public int walls() {
        return metres[0].length;
    }

    public double get(int row, int wall) {
        return metres[row][wall];
    }

    public List<RowGroup> groups() {
        return groups;
    }

    public boolean heard(int row, int wall) {
        return !Double.isNaN(metres[row][wall]);
    }

    public int heardCount(int row) {
        return walls() - Long.bitCount(holes(metres[row]));
    }

    public boolean isComplete() {
        return groups.size() == 1 && groups.get(0).walls().length == walls();
    }

    /** Each wall's mean distance over some of the groups; 0 for a wall that none of them heard. */
    public double[] means(List<RowGroup> chosen) {
        double[] means = new double[walls()];
        int[] counts = new int[means.length];
        for (RowGroup group : chosen) {
            double[] sums = group.summary()[0];
            for (int k = 0; k < group.walls().length; k++) {
                means[group.walls()[k]] += RowGroup.weight(sums) * sums[k];
                counts[group.walls()[k]] += group.rows().length;
            }
        }
        Arrays.setAll(means, wall -> means[wall] / Math.max(1, counts[wall]));
        return means;
    }

    public double largest() {
        double largest = 0;
        for (double[] row : metres) {
            for (double distance : row) {
                largest = distance > largest ? distance : largest;
            }
        }
        return largest;
    }

    /** The sum of the squared residuals, in square metres. */
    public double squares(Geometry geometry) {
        double sum = 0;
        for (RowGroup group : groups) {
            for (int row : group.rows()) {
                sum += squares(geometry, row, group.walls());
            }
        }
        return sum;
    }

    private double squares(Geometry geometry, int row, int[] walls) {
        double sum = 0;
        for (int wall : walls) {
            double residual = geometry.distance(row, wall) - metres[row][wall];
            sum += residual * residual;
        }
        return sum;
    }
}
