package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.omnibat.slam.internal.floorplan.ring.Listener;

/** Cuts the path into runs of listeners that are short enough to lie in one room. */
final class Stretches {
    /** A stretch is about this long, which fits in the smallest room, and holds at least this many listeners. */
    private static final double STRETCH_METRES = 2;

    private static final int FEWEST_IN_STRETCH = 8;

    private Stretches() {}

    /** Runs of listeners that pass a test, each overlapping the next by half. */
    static List<List<Listener>> of(List<Listener> listeners, Predicate<Listener> isFree) {
        List<List<Listener>> stretches = new ArrayList<>();
        List<Listener> run = new ArrayList<>();
        double metres = 0;
        boolean fresh = false;
        for (Listener listener : listeners) {
            boolean free = isFree.test(listener);
            if (free) {
                metres += run.isEmpty() ? 0 : run.get(run.size() - 1).place().distanceTo(listener.place());
                run.add(listener);
                fresh = true;
            }
            boolean full = metres >= STRETCH_METRES && run.size() >= FEWEST_IN_STRETCH;
            boolean ended = !free
                    || listener.keyframe()
                            == listeners.get(listeners.size() - 1).keyframe();
            if ((full || ended) && fresh && run.size() > FEWEST_IN_STRETCH / 2) {
                stretches.add(List.copyOf(run));
            }
            if (full || ended) {
                run.subList(0, ended ? run.size() : run.size() / 2).clear();
                metres = ended ? 0 : metres / 2;
                fresh = false;
            }
        }
        return stretches;
    }
}
