package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;

/** Square cells over the map, each with the distances at which it should hear its walls and corners. */
final class Grid {
    /** A vote finds a place to half a cell, from where a filter can take it. */
    private static final double CELL_METRES = 0.04;

    /** A larger map gets larger cells. */
    private static final int MOST_CELLS = 400_000;

    /** So many cells each way share one list of audible reflectors. */
    private static final int BLOCK_CELLS = 3;

    private static final double BIN_METRES = 0.01;
    private static final int BINS = (int) (Plan.FARTHEST_METRES / BIN_METRES) + 1;

    /** Every reflector is hidden with this chance, and all distances may be off by this share. */
    private static final double SHADED_CHANCE = 0.3;

    private static final double STRETCH = 0.005;

    final double cell;
    final int columns;
    final int rows;
    private final Vector3 origin;

    /** The bins of cell i are those from {@code starts[i]} to {@code starts[i + 1]}. */
    private final int[] starts;

    private short[] bins = new short[1024];

    Grid(Plan plan) {
        List<Vector3> ends = plan.walls().stream()
                .flatMap(wall -> Stream.of(wall.start(), wall.end()))
                .toList();
        origin = new Vector3(least(ends, Vector3::x), least(ends, Vector3::y), 0);
        double width = -least(ends, end -> origin.x() - end.x());
        double depth = -least(ends, end -> origin.y() - end.y());
        cell = Math.max(CELL_METRES, Math.max(Math.sqrt(width * depth / MOST_CELLS), (width + depth) / MOST_CELLS));
        columns = (int) (width / cell) + 1;
        rows = (int) (depth / cell) + 1;
        starts = new int[columns * rows + 1];
        int[][] audible = new int[columns / BLOCK_CELLS + 1][];
        for (int row = 0; row < rows; row++) {
            int middle = row + BLOCK_CELLS / 2;
            if (row % BLOCK_CELLS == 0) {
                Arrays.setAll(
                        audible, block -> plan.audibleFrom(centre(block * BLOCK_CELLS + BLOCK_CELLS / 2, middle)));
            }
            for (int column = 0; column < columns; column++) {
                fill(row * columns + column, plan, audible[column / BLOCK_CELLS], centre(column, row));
            }
        }
    }

    private static double least(List<Vector3> points, ToDoubleFunction<Vector3> measure) {
        return points.stream().mapToDouble(measure).min().orElse(0);
    }

    private void fill(int index, Plan plan, int[] audible, Vector3 place) {
        int at = starts[index];
        if (at + audible.length > bins.length) {
            bins = Arrays.copyOf(bins, 2 * bins.length);
        }
        for (int reflector : audible) {
            bins[at++] =
                    (short) Math.max(0, Math.min(BINS - 1, Math.round(plan.distance(reflector, place) / BIN_METRES)));
        }
        starts[index + 1] = at;
    }

    Vector3 centre(int column, int row) {
        return origin.plus(new Vector3(column * cell, row * cell, 0));
    }

    /** The nearest row. */
    int rowOf(double y) {
        return (int) Math.max(0, Math.min(rows - 1, (y - origin.y()) / cell));
    }

    /** Whether a cell hears anything. */
    boolean isInside(int column, int row) {
        return starts[row * columns + column + 1] > starts[row * columns + column];
    }

    /** Writes each cell's log-likelihood ratio for a ping, in some of the rows. */
    void weigh(Evidence evidence, int fromRow, int toRow, float[] field) {
        float[] nats = new float[BINS];
        for (int bin = 0; bin < BINS; bin++) {
            double distance = bin * BIN_METRES;
            double variance = cell * cell / 5 + Math.pow(STRETCH * distance, 2);
            nats[bin] = (float) Math.log(SHADED_CHANCE + (1 - SHADED_CHANCE) * evidence.ratio(distance, variance, 0));
        }
        for (int index = fromRow * columns; index < toRow * columns; index++) {
            float sum = 0;
            for (int at = starts[index]; at < starts[index + 1]; at++) {
                sum += nats[bins[at]];
            }
            field[index] = sum;
        }
    }
}
