package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;

/**
 * The listeners that belong with some core in a ring: those that the robot drove to without leaving it, and those on
 * other visits that pass close by. Two bedrooms along one corridor have walls in line, and may have a partition that
 * wardrobes hide from both sides. That the robot never drove from one to the other is what keeps them apart.
 */
final class Visits {
    /** No wall stands between two places this near to each other, since the robot keeps clear of both its faces. */
    private static final double TOUCHING_METRES = 0.45;

    /** The ring may grow to take in this many keyframes beyond each end of a visit. */
    private static final int BEYOND_KEYFRAMES = 12;

    /** Listeners in one cell of this size hear much the same, so one speaks for all. */
    private static final double CELL_METRES = 0.12;

    private final List<Listener> listeners;
    private final BitSet members = new BitSet();
    private final BitSet scope = new BitSet();

    /** {@code taken} tells the listeners of other rooms. */
    Visits(Ring ring, List<Listener> core, List<Listener> listeners, Predicate<Listener> taken) {
        this.listeners = listeners;
        int[] inside = IntStream.range(0, listeners.size())
                .filter(i -> ring.contains(listeners.get(i).place()) && !taken.test(listeners.get(i)))
                .toArray();
        Set<Integer> coreKeyframes = core.stream().map(Listener::keyframe).collect(Collectors.toSet());
        Deque<Integer> reached = new ArrayDeque<>();
        Arrays.stream(inside)
                .filter(i -> coreKeyframes.contains(listeners.get(i).keyframe()))
                .forEach(i -> {
                    members.set(i);
                    reached.add(i);
                });
        while (!reached.isEmpty()) {
            Listener from = listeners.get(reached.remove());
            for (int i : inside) {
                Listener to = listeners.get(i);
                if (!members.get(i)
                        && (Math.abs(to.keyframe() - from.keyframe()) == 1
                                || to.place().distanceTo(from.place()) < TOUCHING_METRES)) {
                    members.set(i);
                    reached.add(i);
                }
            }
        }
        members.stream()
                .forEach(i -> scope.set(
                        Math.max(0, i - BEYOND_KEYFRAMES), Math.min(listeners.size(), i + BEYOND_KEYFRAMES + 1)));
        IntStream.range(0, listeners.size())
                .filter(i -> scope.get(i) && taken.test(listeners.get(i)))
                .forEach(scope::clear);
    }

    int members() {
        return members.cardinality();
    }

    /** The members, and those just beyond them. */
    List<Listener> scope() {
        return thinned(scope.stream()
                .mapToObj(listeners::get)
                .filter(listener -> listener.evidence().size() > 0));
    }

    /** The places of all the others. */
    List<Vector3> strangers() {
        return thinned(IntStream.range(0, listeners.size())
                        .filter(i -> !scope.get(i))
                        .mapToObj(listeners::get))
                .stream()
                .map(Listener::place)
                .toList();
    }

    private static List<Listener> thinned(Stream<Listener> all) {
        Set<List<Long>> cells = new HashSet<>();
        return all.filter(listener -> cells.add(List.of(
                        Math.round(listener.place().x() / CELL_METRES),
                        Math.round(listener.place().y() / CELL_METRES))))
                .toList();
    }
}
