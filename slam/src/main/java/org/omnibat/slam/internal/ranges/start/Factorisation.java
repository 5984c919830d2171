package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spectrum;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/** The principal components of some columns about their means: D = 1qᵀ − RᵀN, up to a linear map. */
final class Factorisation {
    private final int[] walls;
    private final double[] means;
    private final Spectrum spectrum;

    private Factorisation(DistanceTable table, List<RowGroup> groups, int[] walls) {
        this.walls = walls;
        means = table.means(groups);
        DMatrixRMaj scatter = new DMatrixRMaj(walls.length, walls.length);
        double[] centred = new double[walls.length];
        for (RowGroup group : groups) {
            int[] places = new int[walls.length];
            Arrays.setAll(places, k -> Arrays.binarySearch(group.walls(), walls[k]));
            for (double[] row : group.summary()) {
                for (int k = 0; k < walls.length; k++) {
                    centred[k] = places[k] < 0 ? 0 : row[places[k]] - RowGroup.weight(row) * means[walls[k]];
                }
                Vectors.addOuter(scatter.data, 1, centred, centred);
            }
        }
        spectrum = Spectrum.of(scatter);
    }

    /** Of the whole table, with each hole filled by its column's mean. */
    static Factorisation of(DistanceTable table) {
        return new Factorisation(
                table, table.groups(), IntStream.range(0, table.walls()).toArray());
    }

    /** Of the rows that heard every one of these walls; empty when there are none. */
    static Optional<Factorisation> ofBlock(DistanceTable table, int[] walls) {
        List<RowGroup> groups = new ArrayList<>(table.groups());
        for (int wall : walls) {
            groups.removeIf(group -> !group.hears(wall));
        }
        return groups.isEmpty() ? Optional.empty() : Optional.of(new Factorisation(table, groups, walls));
    }

    int[] walls() {
        return walls;
    }

    /** The square of a singular value, counted from the largest. */
    double power(int component) {
        return Math.max(0, spectrum.value(component));
    }

    /** The normals of the nearest model of this rank, by wall of the table; zero for a wall outside the block. */
    Vector3[] normals(int rank) {
        Vector3[] normals = Vectors.zeros(means.length);
        double[] coordinates = new double[Math.min(rank, walls.length)];
        for (int k = 0; k < walls.length; k++) {
            for (int axis = 0; axis < coordinates.length; axis++) {
                coordinates[axis] = spectrum.vectors()[axis][k];
            }
            normals[walls[k]] = Vectors.read(coordinates, 0, coordinates.length);
        }
        return normals;
    }

    /** The offsets that go with those normals. */
    double[] offsets() {
        return means.clone();
    }
}
