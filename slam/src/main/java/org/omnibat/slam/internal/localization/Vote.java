package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * Lays a short stretch of path on every cell at every heading, and sums the evidence of its pings. A ping's evidence
 * depends on the position alone, so each heading only adds up shifted copies of the same fields.
 */
final class Vote {
    /** From one heading to the next, the ends of the stretch move by this many cells. */
    private static final double CELLS_PER_HEADING = 0.9;

    private static final int MOST_HEADINGS = 160;

    /** So many of the best cells are kept, most of them neighbours of a better one. */
    private static final int KEPT = 2500;

    /** A pose this near to a better one is the same summit. */
    private static final double APART_METRES = 0.15;

    private static final double APART_RADIANS = 0.35;

    private final Grid grid;
    private final List<float[]> fields = new ArrayList<>();

    /** In each row, the first cell that hears a wall and the one after the last. */
    private final int[] firsts;

    private final int[] ends;

    private record Ballot(int column, int row, double heading, float nats) {}

    /** The rows to try, and the headings within some radians of one. */
    private record Window(int fromRow, int toRow, double heading, double radians) {}

    Vote(Plan plan) {
        grid = new Grid(plan);
        firsts = new int[grid.rows];
        ends = new int[grid.rows];
        for (int row = 0; row < grid.rows; row++) {
            for (int column = 0; column < grid.columns; column++) {
                if (grid.isInside(column, row)) {
                    firsts[row] = ends[row] == 0 ? column : firsts[row];
                    ends[row] = column + 1;
                }
            }
        }
    }

    /** How well a summit gives a position, in metres. */
    double sigma() {
        return 0.75 * grid.cell;
    }

    /** The transforms that best lay a stretch on the map; the best first. */
    List<Transform> summits(Stretch stretch, int most) {
        return summits(stretch, new Window(0, grid.rows, 0, Double.POSITIVE_INFINITY), most);
    }

    /** The same among those that lay it within some metres of where one transform does, and turned about as far. */
    List<Transform> summitsNear(Stretch stretch, Transform laying, double metres, int most) {
        Vector3 centre = stretch.centre();
        double y = laying.apply(centre).y();
        return summits(
                        stretch,
                        new Window(grid.rowOf(y - metres), grid.rowOf(y + metres) + 1, laying.yaw(), APART_RADIANS),
                        4 * most)
                .stream()
                .filter(summit -> summit.apply(centre).distanceTo(laying.apply(centre)) < metres)
                .limit(most)
                .toList();
    }

    private List<Transform> summits(Stretch stretch, Window window, int most) {
        Vector3 centre = stretch.centre();
        List<Vector3> offsets = stretch.poses().stream()
                .map(pose -> pose.position().minus(centre))
                .toList();
        double radius = offsets.stream().mapToDouble(Vector3::length).max().orElse(0);
        int reach = (int) (radius / grid.cell) + 1;
        for (int ping = 0; ping < offsets.size(); ping++) {
            if (ping == fields.size()) {
                fields.add(new float[grid.columns * grid.rows]);
            }
            grid.weigh(
                    stretch.evidence().get(ping),
                    Math.max(0, window.fromRow - reach),
                    Math.min(grid.rows, window.toRow + reach),
                    fields.get(ping));
        }
        // A multiple of four, so that a rectangle is tried alike each way round.
        int headings = Math.min(
                MOST_HEADINGS,
                Math.max(1, 4 * (int) Math.ceil(Math.PI / 2 * radius / (CELLS_PER_HEADING * grid.cell))));
        PriorityQueue<Ballot> best = new PriorityQueue<>(Comparator.comparingDouble(Ballot::nats));
        for (int turn = 0; turn < headings; turn++) {
            double heading = window.heading + 2 * Math.PI * turn / headings;
            if (Math.abs(Transform.wrapped(heading - window.heading)) < window.radians) {
                count(offsets.stream().map(offset -> offset.turned(heading)).toList(), heading, window, best);
            }
        }
        return distinct(best, most).stream()
                .map(ballot -> new Transform(
                        grid.centre(ballot.column, ballot.row).minus(centre.turned(ballot.heading)), ballot.heading))
                .toList();
    }

    private void count(List<Vector3> offsets, double heading, Window window, PriorityQueue<Ballot> best) {
        int[] right = offsets.stream()
                .mapToInt(offset -> (int) Math.round(offset.x() / grid.cell))
                .toArray();
        int[] up = offsets.stream()
                .mapToInt(offset -> (int) Math.round(offset.y() / grid.cell))
                .toArray();
        float[] sums = new float[grid.columns + 1];
        float[] shifted = new float[grid.columns];
        for (int row = window.fromRow; row < window.toRow; row++) {
            Arrays.fill(sums, 0);
            for (int ping = 0; ping < right.length; ping++) {
                int source = row + up[ping];
                if (source >= 0 && source < grid.rows) {
                    int from = Math.max(0, firsts[source] - right[ping]);
                    int to = Math.min(grid.columns, ends[source] - right[ping]);
                    if (from < to) {
                        // The compiler adds whole vectors only where both arrays have the same index.
                        System.arraycopy(
                                fields.get(ping), source * grid.columns + from + right[ping], shifted, from, to - from);
                        add(shifted, sums, from, to);
                    }
                }
            }
            keepPeaks(sums, row, heading, best);
        }
    }

    private static void add(float[] terms, float[] sums, int from, int to) {
        for (int i = from; i < to; i++) {
            sums[i] += terms[i];
        }
    }

    private void keepPeaks(float[] sums, int row, double heading, PriorityQueue<Ballot> best) {
        float least = best.size() < KEPT ? 0 : best.element().nats;
        for (int column = 0; column < grid.columns; column++) {
            float nats = sums[column];
            if (nats > least && nats >= sums[column + 1] && (column == 0 || nats > sums[column - 1])) {
                best.add(new Ballot(column, row, heading, nats));
                if (best.size() > KEPT) {
                    best.remove();
                }
            }
        }
    }

    private List<Ballot> distinct(PriorityQueue<Ballot> ballots, int most) {
        List<Ballot> summits = new ArrayList<>();
        for (Ballot ballot : ballots.stream()
                .sorted(Comparator.comparingDouble(ballot -> -ballot.nats))
                .toList()) {
            if (summits.size() < most && summits.stream().noneMatch(better -> isBeside(better, ballot))) {
                summits.add(ballot);
            }
        }
        return summits;
    }

    private boolean isBeside(Ballot one, Ballot other) {
        return Math.abs(Transform.wrapped(one.heading - other.heading)) < APART_RADIANS
                && grid.centre(one.column, one.row).distanceTo(grid.centre(other.column, other.row)) < APART_METRES;
    }
}
