package org.omnibat.slam.internal.ranges.start;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.ranges.fit.Trilateration;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/** A closed-form low-rank model of a matrix with holes: factorises a complete block, then adds wall after wall. */
final class BlockCompletion {
    private final DistanceTable table;
    private final int rank;

    /** Zero for a wall that has not been added yet, which so has no say in the path. */
    private final Vector3[] normals;

    private final double[] offsets;
    private final boolean[] added;
    private double weakestLink;

    private BlockCompletion(DistanceTable table, int rank, Factorisation block) {
        this.table = table;
        this.rank = rank;
        normals = block.normals(rank);
        offsets = block.offsets();
        added = new boolean[table.walls()];
        for (int wall : block.walls()) {
            added[wall] = true;
        }
        weakestLink = block.walls().length < rank ? 0 : block.power(rank - 1);
        for (int count = block.walls().length; count < added.length; count++) {
            addBestHeldWall();
        }
    }

    /** From the group of rows with the most distances to spare. That is quick, and serves where holes are few. */
    static BlockCompletion fromLargestGroup(DistanceTable table, int rank) {
        RowGroup largest = Collections.max(
                table.groups(), Comparator.comparingInt(group -> group.rows().length * (group.walls().length - rank)));
        return largest.walls().length == 0
                ? fromStrongestBlock(table, rank)
                : new BlockCompletion(
                        table,
                        rank,
                        Factorisation.ofBlock(table, largest.walls()).orElseThrow());
    }

    /** From a block that takes in walls one by one, for as long as the last component of their common rows grows. */
    static BlockCompletion fromStrongestBlock(DistanceTable table, int rank) {
        Factorisation block = widened(table, new int[0], rank).orElseThrow();
        while (block.walls().length <= 2 * rank) {
            double toBeat = block.walls().length < rank ? -1 : strength(block, rank);
            Optional<Factorisation> wider = widened(table, block.walls(), rank);
            if (wider.isEmpty() || strength(wider.get(), rank) <= toBeat) {
                break;
            }
            block = wider.get();
        }
        return new BlockCompletion(table, rank, block);
    }

    /** The strongest block with one wall more. */
    private static Optional<Factorisation> widened(DistanceTable table, int[] walls, int rank) {
        return IntStream.range(0, table.walls())
                .filter(wall -> Arrays.stream(walls).noneMatch(taken -> taken == wall))
                .mapToObj(wall -> IntStream.concat(Arrays.stream(walls), IntStream.of(wall))
                        .toArray())
                .flatMap(more -> Factorisation.ofBlock(table, more).stream())
                .max(Comparator.comparingDouble(block -> strength(block, rank)));
    }

    private static double strength(Factorisation block, int rank) {
        return block.power(Math.min(rank, block.walls().length) - 1);
    }

    Geometry geometry() {
        return Trilateration.between(table, normals, offsets);
    }

    /** The narrowest spread, in metres, of the waypoints that any wall was hung on. If it is wide, the model is unique. */
    double weakestLinkMetres() {
        return Math.sqrt(Math.max(0, weakestLink));
    }

    private void addBestHeldWall() {
        WallRegression[] regressions =
                WallRegression.ofEachWall(table, geometry().path(), this::trust);
        int best = -1;
        double widest = Double.NEGATIVE_INFINITY;
        for (int wall = 0; wall < normals.length; wall++) {
            if (!added[wall]) {
                double width = regressions[wall].scatter().spectrum(rank).least();
                if (width > widest) {
                    widest = width;
                    best = wall;
                }
            }
        }
        normals[best] = regressions[best].normal(rank);
        offsets[best] = regressions[best].offset(normals[best]);
        added[best] = true;
        weakestLink = Math.min(weakestLink, widest);
    }

    /** The weight of a group's distances in a regression: their own variance, over that plus their waypoints'. */
    private double trust(RowGroup group) {
        return 1
                / (1
                        + Trilateration.information(group.walls(), normals)
                                        .safeInverse(rank)
                                        .trace()
                                / rank);
    }
}
