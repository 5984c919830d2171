package org.omnibat.slam.internal.ranges.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Vectors;

/**
 * The waypoints that heard the same walls. Under least squares they bear on those walls only through the mean and the
 * scatter of their distances, which a few summary rows hold however many waypoints there are.
 *
 * @param walls the columns that have a distance, in rising order
 * @param rows the waypoints, in rising order
 * @param summary rows with the same sums of products as the group's own, when a 1 is put after each of those. Each has a
 *     number for each of the walls, and then its {@link #weight}.
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, never changed and never compared.
public record RowGroup(int[] walls, int[] rows, double[][] summary) {
    /** A column with less than this left of it is a combination of the others, as most are in a group of few rows. */
    private static final double ROUNDING_METRES = 1e-11;

    static RowGroup of(double[][] metres, int[] rows) {
        double[] first = metres[rows[0]];
        int[] walls = new int[first.length];
        int heard = 0;
        for (int wall = 0; wall < first.length; wall++) {
            if (!Double.isNaN(first[wall])) {
                walls[heard++] = wall;
            }
        }
        double[][] columns = new double[heard + 1][rows.length];
        for (int k = 0; k < heard; k++) {
            copyColumn(metres, rows, walls[k], columns[k]);
        }
        Arrays.fill(columns[heard], 1);
        return new RowGroup(Arrays.copyOf(walls, heard), rows, triangularFactor(columns));
    }

    /** What the walls' offsets are multiplied by in a summary row: √n in the row of the means, and 0 in the others. */
    public static double weight(double[] summaryRow) {
        return summaryRow[summaryRow.length - 1];
    }

    public boolean hears(int wall) {
        return Arrays.binarySearch(walls, wall) >= 0;
    }

    public Moments moments(Vector3[] path) {
        Moments moments = new Moments();
        for (int row : rows) {
            moments.add(path[row], 1);
        }
        return moments;
    }

    private static void copyColumn(double[][] metres, int[] rows, int wall, double[] column) {
        for (int i = 0; i < rows.length; i++) {
            column[i] = metres[rows[i]][wall];
        }
    }

    /** The R of a QR factorisation by modified Gram-Schmidt, from the last column back. It overwrites the columns. */
    private static double[][] triangularFactor(double[][] columns) {
        List<double[]> factor = new ArrayList<>();
        for (int k = columns.length - 1; k >= 0; k--) {
            double length = Math.sqrt(Vectors.dot(columns[k], columns[k]));
            if (length > ROUNDING_METRES) {
                double[] row = new double[columns.length];
                row[k] = length;
                for (int other = 0; other < k; other++) {
                    row[other] = Vectors.dot(columns[k], columns[other]) / length;
                    Vectors.addTo(columns[other], -row[other] / length, columns[k]);
                }
                factor.add(row);
            }
        }
        return factor.toArray(double[][]::new);
    }
}
