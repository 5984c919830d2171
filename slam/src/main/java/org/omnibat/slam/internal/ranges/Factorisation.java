package org.omnibat.slam.internal.ranges;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spectrum;

/** The principal components of a complete matrix about its column means: D = 1qᵀ − RᵀN, up to a linear map. */
final class Factorisation {
    private final double[][] distances;
    private final double[] means;
    private final Spectrum spectrum;

    Factorisation(double[][] distances) {
        this.distances = distances;
        int walls = distances[0].length;
        means = new double[walls];
        for (double[] row : distances) {
            add(means, 1.0 / distances.length, row);
        }
        DMatrixRMaj scatter = new DMatrixRMaj(walls, walls);
        double[] centred = new double[walls];
        for (double[] row : distances) {
            addCentredSquare(scatter.data, row, centred);
        }
        CommonOps_DDRM.symmLowerToFull(scatter);
        spectrum = Spectrum.of(scatter);
    }

    private void addCentredSquare(double[] lower, double[] row, double[] centred) {
        for (int a = 0; a < row.length; a++) {
            double value = row[a] - means[a];
            centred[a] = value;
            for (int b = 0; b <= a; b++) {
                lower[a * row.length + b] += value * centred[b];
            }
        }
    }

    /** The square of a singular value, counted from the largest. */
    double power(int component) {
        return Math.max(0, spectrum.value(component));
    }

    /** The nearest matrix that has {@code rank} components beside its means. */
    Geometry truncated(int rank) {
        Vector3[] normals = Vectors.zeros(means.length);
        for (int wall = 0; wall < means.length; wall++) {
            for (int k = 0; k < rank; k++) {
                normals[wall] = normals[wall].plus(Vectors.axis(k).times(spectrum.vectors()[k][wall]));
            }
        }
        return new Geometry(normals, means, Placement.path(distances, normals, means, rank));
    }

    /** One row more than there are walls, with the same means and the same scatter per row: Helmert's contrasts. */
    double[][] standIns() {
        double[][] rows = new double[means.length + 1][];
        Arrays.setAll(rows, row -> means.clone());
        for (int k = 0; k < means.length; k++) {
            double size = Math.sqrt(power(k) * rows.length / distances.length / ((k + 1) * (k + 2)));
            for (int row = 0; row <= k + 1; row++) {
                add(rows[row], row <= k ? size : -size * (k + 1), spectrum.vectors()[k]);
            }
        }
        return rows;
    }

    private static void add(double[] target, double factor, double[] source) {
        for (int k = 0; k < target.length; k++) {
            target[k] += factor * source[k];
        }
    }
}
