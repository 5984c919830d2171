package org.omnibat.slam.internal.extension;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * The fixes that agree on one motion from the new survey's frame to the saved map's, and those that speak against it.
 * A fix is neither when that motion puts its ping beyond the saved rooms: there the localiser may have taken a new room
 * for a saved one like it.
 */
record Consensus(Transform motion, List<Match> agreeing, List<Match> opposing) {
    /** So many fixes in a row propose a motion, and so many such runs are tried. */
    private static final int RUN_FIXES = 10;

    private static final int RUNS = 20;
    private static final int REFITS = 3;

    /** When more of the fixes than this oppose the mapper's path, one of the two is wrong. */
    private static final double MOST_OPPOSING_SHARE = 0.1;

    /** Fixes count by the cells of floor that they cover, so that lingering in a room gives it no more say. */
    private static final double CELL_METRES = 0.5;

    /** Another motion with this share of the support could as well be the right one. */
    private static final double RIVAL_SHARE = 0.5;

    /** Those that runs of the fixes propose, the best supported first. */
    static List<Consensus> among(List<Match> matches, SavedPlan saved) {
        return IntStream.iterate(
                        0, from -> from < matches.size(), from -> from + Math.max(RUN_FIXES, matches.size() / RUNS))
                .mapToObj(from ->
                        grown(matches.subList(from, Math.min(matches.size(), from + RUN_FIXES)), matches, saved))
                .sorted(Comparator.comparingLong(consensus -> -consensus.support()))
                .toList();
    }

    private static Consensus grown(List<Match> run, List<Match> all, SavedPlan saved) {
        List<Match> agreeing = run;
        for (int refit = 0; refit < REFITS; refit++) {
            Transform motion = fit(agreeing);
            List<Match> next =
                    all.stream().filter(match -> match.agreesWith(motion)).toList();
            agreeing = next.isEmpty() ? agreeing.subList(0, 1) : next;
        }
        Transform motion = fit(agreeing);
        return new Consensus(
                motion,
                agreeing,
                all.stream()
                        .filter(match -> !match.agreesWith(motion) && !match.mayBeLookalike(motion, saved))
                        .toList());
    }

    private static Transform fit(List<Match> matches) {
        return Transform.fitting(
                matches.stream().map(Match::mapped).toList(),
                matches.stream().map(match -> match.fix().pose()).toList());
    }

    /** Whether few fixes oppose it, and no other motion comes near it. */
    boolean prevailsAmong(List<Consensus> all) {
        return opposing.size() <= MOST_OPPOSING_SHARE * (agreeing.size() + opposing.size())
                && all.stream()
                        .filter(other -> other.agreeing.stream().noneMatch(match -> match.agreesWith(motion)))
                        .allMatch(rival -> rival.support() < RIVAL_SHARE * support());
    }

    private long support() {
        return cells(agreeing) - cells(opposing);
    }

    private static long cells(List<Match> matches) {
        return matches.stream()
                .map(match -> cellOf(match.mapped().position()))
                .distinct()
                .count();
    }

    private static List<Long> cellOf(Vector3 place) {
        return List.of(Math.round(place.x() / CELL_METRES), Math.round(place.y() / CELL_METRES));
    }
}
