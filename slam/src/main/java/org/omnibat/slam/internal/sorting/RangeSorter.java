package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.Candidates.Candidate;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.model.Soundings;
import org.omnibat.slam.internal.sorting.search.Rivals;
import org.omnibat.slam.internal.sorting.search.ShearRemoval;
import org.omnibat.slam.internal.sorting.search.Tournament;
import org.omnibat.slam.internal.sorting.symmetry.CornerAngles;
import org.omnibat.slam.internal.sorting.symmetry.Crossings;
import org.omnibat.slam.internal.sorting.symmetry.Mirrors;

/** Sorts rows of plain, unlabelled ranges by wall. Some may be missing and some false. */
public final class RangeSorter {
    /** The noise levels that are tried when none is given, in metres. Each serves from a third of it to twice it. */
    private static final double[] TRIAL_SIGMAS = {0.006, 0.02, 0.06};

    /** Ranges are seldom written finer than this, and the search needs some slack. */
    private static final double LEAST_SIGMA_METRES = 0.002;

    /** The distances between waypoints that are tried, in metres: a robot's, a person's, and a slow robot's. */
    private static final double[] TRIAL_STEPS = {0.2, 0.5, 0.06};

    /** More than a room has. Each costs the search a step at every ping. */
    private static final int MOST_WALLS = 24;

    /** Chance alignments of false ranges stay below this. */
    private static final double LEAST_WALL_NATS = 12;

    /** In a sure sorting at least this share of the rows has a range to spare, which checks the others. */
    private static final double CHECKED_SHARE = 0.6;

    /** When this share of the rows is checked, the rest are left out: a false range would pass unnoticed in them. */
    private static final double CHOOSY_SHARE = 0.9;

    /** In a sure sorting the walls account for at least this share of all ranges. */
    private static final double EXPLAINED_SHARE = 0.5;

    private RangeSorter() {}

    /**
     * Finds the walls behind the ranges.
     *
     * @param rows the ranges of each waypoint in metres, with the waypoints in the order of travel
     * @param sigma a range's standard deviation in metres, or NaN when it is not known
     */
    public static Labelling sort(List<double[]> rows, int dimension, double sigma) {
        double[] sigmas = Double.isNaN(sigma) ? TRIAL_SIGMAS : new double[] {Math.max(sigma, LEAST_SIGMA_METRES)};
        List<Sorting> found = new ArrayList<>();
        // A path that keeps to a plane or a line has no seed in full dimension, yet its ranges can be sorted.
        for (int axes = dimension; axes >= 1; axes--) {
            for (double step : TRIAL_STEPS) {
                for (double trial : sigmas) {
                    found.addAll(search(new Soundings(candidates(rows, trial), axes, trial, step, MOST_WALLS)));
                }
                found.sort(Comparator.comparingDouble(Sorting::score).reversed());
                if (!found.isEmpty() && isComplete(found.get(0))) {
                    return new Labelling(distances(found.get(0)), !Rivals.contest(found) && !mayBeFolded(found.get(0)));
                }
            }
        }
        return new Labelling(found.isEmpty() ? new double[rows.size()][0] : distances(found.get(0)), false);
    }

    private static List<Candidates> candidates(List<double[]> rows, double sigma) {
        DoubleSummaryStatistics all =
                rows.stream().flatMapToDouble(Arrays::stream).summaryStatistics();
        double metresPerRange = Math.max(1, all.getMax() - all.getMin()) * rows.size() / all.getCount();
        return rows.stream()
                .map(row -> Arrays.stream(row).mapToObj(metres -> new Candidate(metres, sigma, metresPerRange)))
                .map(row -> new Candidates(row.toList()))
                .toList();
    }

    private static List<Sorting> search(Soundings soundings) {
        return Tournament.search(soundings).stream()
                .map(sorting -> sorting.with(sorting.tracks().stream()
                        .filter(track -> track.evidence() > LEAST_WALL_NATS)
                        .toList()))
                .filter(sorting -> sorting.tracks().size() > soundings.dimension() && sorting.score() > 0)
                .toList();
    }

    private static boolean isComplete(Sorting sorting) {
        Soundings soundings = sorting.soundings();
        int explained = sorting.tracks().stream().mapToInt(PlaneTrack::heard).sum();
        int ranges = soundings.pings().stream().mapToInt(Candidates::size).sum();
        return checkedShare(sorting) >= CHECKED_SHARE && explained >= EXPLAINED_SHARE * ranges;
    }

    /** A symmetric room's ranges fit a path that turns back at the middle as well as one that crosses it. */
    private static boolean mayBeFolded(Sorting sheared) {
        Sorting rough = ShearRemoval.roughly(sheared);
        Sorting sorting =
                Mirrors.allFaceAnother(rough.tracks()) ? ShearRemoval.given(rough, CornerAngles.square(rough)) : rough;
        List<Plane> walls = sorting.tracks().stream().map(PlaneTrack::asPlane).toList();
        return Crossings.leaveDoubt(sorting.path(), walls, sorting.soundings().sigma(), any -> 0);
    }

    private static boolean isChecked(Sorting sorting, int ping) {
        return sorting.path().has(ping)
                && sorting.heardAt(ping) > sorting.soundings().dimension();
    }

    private static double checkedShare(Sorting sorting) {
        return (double) Arrays.stream(sorting.path().placed())
                        .filter(ping -> isChecked(sorting, ping))
                        .count()
                / sorting.soundings().size();
    }

    private static double[][] distances(Sorting sorting) {
        IntPredicate checked = ping -> isChecked(sorting, ping);
        IntPredicate trusted = checkedShare(sorting) >= CHOOSY_SHARE ? checked : sorting.path()::has;
        double[][] distances = new double[sorting.soundings().size()][];
        Arrays.setAll(
                distances,
                ping -> sorting.tracks().stream()
                        .mapToDouble(track -> trusted.test(ping) && track.isHeardAt(ping)
                                ? sorting.soundings().ping(ping).metres(track.echoes()[ping])
                                : Double.NaN)
                        .toArray());
        return distances;
    }
}
