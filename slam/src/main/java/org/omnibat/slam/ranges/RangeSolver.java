package org.omnibat.slam.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.internal.ranges.Reconstruction;
import org.omnibat.slam.internal.sorting.Labelling;
import org.omnibat.slam.internal.sorting.RangeSorter;

/** Recovers walls and waypoints from distances by maximum likelihood, with no initial guess. */
public final class RangeSolver {
    /** Bounds the time of the search, which follows every row many times. */
    public static final int MOST_UNLABELLED_ROWS = 2_000;

    /** A set of a row's ranges is the bits of one long. */
    public static final int MOST_UNLABELLED_RANGES = 64;

    /** A sigma that is raised by less than this factor is not worth a word. */
    private static final double NOTABLE_RAISE = 1.1;

    /** The rest are only counted, so that the advice stays one sentence. */
    private static final int OUTLIERS_NAMED = 10;

    private static final Ambiguity UNCERTAIN_LABELS = new Ambiguity(
            "uncertain-labels",
            "The ranges can be sorted into walls in more than one way, or too many of them fit no wall."
                    + " Add waypoints close together along a curved path, or label the distances.");

    private RangeSolver() {}

    /**
     * Solves labelled distances. A waypoint with too few of them is listed as rejected.
     *
     * @throws TooFewDistancesException when a wall, or the matrix as a whole, has too few
     */
    public static RangeSolution solve(DistanceMatrix distances, SolveOptions options) {
        return solve(distances, options, List.of());
    }

    /**
     * Solves ranges that do not say which wall they come from, and of which some are missing or false. The walls found
     * are named w0, w1 and so on.
     *
     * @param ranges for each waypoint, in the order of travel, any number of ranges in metres
     */
    public static RangeSolution solveUnlabelled(List<String> waypointIds, List<double[]> ranges, SolveOptions options) {
        requireSortable(waypointIds, ranges, options);
        Labelling labelling = RangeSorter.sort(ranges, options.dimension, options.sigma);
        List<String> wallIds = IntStream.range(0, labelling.distances()[0].length)
                .mapToObj(wall -> "w" + wall)
                .toList();
        DistanceMatrix distances = new DistanceMatrix(waypointIds, wallIds, labelling.distances());
        try {
            return solve(distances, options, labelling.certain() ? List.of() : List.of(UNCERTAIN_LABELS));
        } catch (TooFewDistancesException tooFewSorted) {
            return insufficient(options.dimension);
        }
    }

    private static void requireSortable(List<String> waypointIds, List<double[]> ranges, SolveOptions options) {
        if (!options.normals.isEmpty()) {
            throw new IllegalArgumentException("unlabelled ranges name no walls, so no normal can be given");
        }
        if (waypointIds.size() != ranges.size()) {
            throw new IllegalArgumentException(ranges.size() + " rows for " + waypointIds.size() + " waypoints");
        }
        if (ranges.size() > MOST_UNLABELLED_ROWS
                || ranges.stream().anyMatch(row -> row.length > MOST_UNLABELLED_RANGES)) {
            throw new IllegalArgumentException("past the limit of " + MOST_UNLABELLED_ROWS + " unlabelled rows of "
                    + MOST_UNLABELLED_RANGES + " ranges");
        }
        if (!ranges.stream().flatMapToDouble(Arrays::stream).allMatch(r -> r >= 0 && r <= DistanceMatrix.MOST_METRES)) {
            throw new IllegalArgumentException("each range must be a length in metres");
        }
        if (ranges.stream().filter(row -> row.length >= options.dimension).count() <= options.dimension) {
            throw new TooFewDistancesException(
                    options.dimension + "D needs " + (options.dimension + 1) + " rows of " + options.dimension
                            + " ranges at the very least",
                    -1);
        }
    }

    private static RangeSolution solve(DistanceMatrix distances, SolveOptions options, List<Ambiguity> doubts) {
        Selection selection = Selection.of(distances, options);
        Reconstruction room = new Reconstruction(selection.measurements(), selection.names());
        List<Integer> sliding = room.slidingRows();
        while (!sliding.isEmpty()) {
            try {
                selection = selection.without(sliding, "too few distances: its walls all run the same way");
                room = new Reconstruction(selection.measurements(), selection.names());
            } catch (TooFewDistancesException nothingLeft) {
                return insufficient(options.dimension);
            }
            // An ambiguous room is shown in one of many shapes, which is no ground for rejecting still more.
            sliding = room.ambiguities().isEmpty() ? room.slidingRows() : List.of();
        }
        List<Ambiguity> ambiguities = new ArrayList<>(doubts);
        ambiguities.addAll(room.ambiguities());
        RoomMap map = new RoomMap(
                ambiguities.isEmpty() ? Status.UNIQUE : Status.AMBIGUOUS,
                options.dimension,
                options.odometry.isEmpty() ? Frame.FREE : Frame.ODOMETRY,
                room.walls(),
                room.waypoints(),
                selection.rejected(),
                ambiguities,
                advice(room, options),
                null,
                null);
        return new RangeSolution(map, room);
    }

    private static List<Advice> advice(Reconstruction room, SolveOptions options) {
        List<Advice> advice = new ArrayList<>();
        if (room.sigma() > NOTABLE_RAISE * options.sigma) {
            String text = String.format(
                    Locale.ROOT,
                    "The distances scatter by %.3g m, so that was used in place of the sigma given.",
                    room.sigma());
            advice.add(new Advice(text, null));
        }
        List<String> outliers = room.outliers();
        if (!outliers.isEmpty()) {
            String named = String.join(", ", outliers.subList(0, Math.min(outliers.size(), OUTLIERS_NAMED)));
            String more =
                    outliers.size() > OUTLIERS_NAMED ? " and " + (outliers.size() - OUTLIERS_NAMED) + " more" : "";
            advice.add(new Advice("Check the distances that were set aside: " + named + more + ".", null));
        }
        return advice;
    }

    private static RangeSolution insufficient(int dimension) {
        Advice advice = new Advice(
                "Too few ranges follow walls that face different ways. Add waypoints close together along a curved path.",
                null);
        RoomMap empty = new RoomMap(
                Status.INSUFFICIENT,
                dimension,
                Frame.FREE,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(advice),
                null,
                null);
        return new RangeSolution(empty, null);
    }
}
