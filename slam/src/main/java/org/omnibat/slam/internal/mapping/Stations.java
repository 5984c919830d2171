package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/** Chooses the pings that revisions work on: those at distinct places, and never more than a bounded number. */
final class Stations {
    /** Pings nearer to each other than this hear the same reverberation, and would repeat each other's mistakes. */
    static final double LEAST_STEP_METRES = 0.07;

    /** Without odometry, a device whose echoes are this alike has not moved. */
    private static final double STANDING_LIKENESS = 0.8;

    /** Bounds the time and memory of a revision. */
    static final int MOST = 200;

    /** The first stations tie the map to the odometry's frame, and the latest find new walls: these always stay. */
    private static final int FIRST_KEPT = 12;

    private static final int LATEST_KEPT = 50;

    private final List<Station> kept = new ArrayList<>();
    private @Nullable Entry latest;
    private @Nullable Entry beforeLatest;

    /** Whether a ping was made far enough from an earlier one to tell something new. */
    static boolean hasMoved(Entry from, Entry to) {
        if (from.odometry() != null && to.odometry() != null) {
            Motion motion = to.odometry().since(from.odometry());
            return motion.suspect() || motion.step().length() >= LEAST_STEP_METRES;
        }
        return to.echoes().likeness(from.echoes()) < STANDING_LIKENESS;
    }

    /** Says whether the ping became a station. */
    boolean offer(int ping, Entry entry) {
        if (latest != null && !hasMoved(latest, entry)) {
            return false;
        }
        if (latest != null && beforeLatest != null && isJump(latest, entry) && !isJump(beforeLatest, entry)) {
            // The latest station's odometry was one wild reading.
            kept.remove(kept.size() - 1);
            latest = beforeLatest;
        }
        Odometer.Reading before = latest == null ? null : latest.odometry();
        kept.add(new Station(
                ping,
                entry.echoes(),
                before == null || entry.odometry() == null
                        ? null
                        : entry.odometry().since(before)));
        beforeLatest = latest;
        latest = entry;
        return true;
    }

    private static boolean isJump(Entry from, Entry to) {
        return from.odometry() != null
                && to.odometry() != null
                && to.odometry().since(from.odometry()).suspect();
    }

    /** The stations, after dropping those that stand nearest to another until few enough are left. */
    List<Station> thinned(List<Placement> placements) {
        // After a long time without a revision, comparing every pair for each drop would take too long.
        if (kept.size() > 2 * MOST) {
            drop(MOST, kept.size() - MOST);
        }
        while (kept.size() > MOST) {
            int crowded = mostCrowded(kept.stream()
                    .map(station -> placements.get(station.ping()).pose().position())
                    .toList());
            drop(crowded, crowded + 1);
        }
        return List.copyOf(kept);
    }

    private void drop(int from, int to) {
        kept.subList(from, to).clear();
        Station next = kept.get(from);
        kept.set(from, new Station(next.ping(), next.echoes(), null));
    }

    private int mostCrowded(List<Vector3> places) {
        int crowded = FIRST_KEPT;
        double least = Double.POSITIVE_INFINITY;
        for (int a = FIRST_KEPT; a < places.size() - LATEST_KEPT; a++) {
            for (int b = 0; b < a; b++) {
                Vector3 gap = places.get(a).minus(places.get(b));
                double square = kept.get(a).echoes().size() == 0 ? 0 : gap.dot(gap);
                if (square < least) {
                    least = square;
                    crowded = a;
                }
            }
        }
        return crowded;
    }
}
