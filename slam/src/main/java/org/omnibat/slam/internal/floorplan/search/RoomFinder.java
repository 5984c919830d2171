package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Polygons;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingScore;
import org.omnibat.slam.internal.floorplan.ring.Screen;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.graph.Segment;

/**
 * Covers the path with rooms. Each short stretch proposes the convex room around it, and the best of those that do not
 * overlap are kept. Only then may a room step in or out, since a hall and a bedroom would otherwise pass for one L.
 */
public final class RoomFinder {
    /** Two rooms that share more than this of the smaller one's listeners, or of its floor, are rivals. */
    private static final double MOST_SHARED = 0.2;

    /** A ring accounts for a stretch when it gives each listener this much. */
    private static final double EXPLAINED_NATS = 2;

    /** A wall that was heard this near to where the robot left a room runs on over a doorway. */
    private static final double DOORWAY_METRES = 0.3;

    private static final int PASSES = 2;

    private final List<Listener> listeners;
    private final List<Segment> segments;
    private final List<Screen> screens;
    private final List<Ring> kept;
    private final List<Outline> found = new ArrayList<>();

    /** {@code kept} are rooms that stay as they are. */
    public RoomFinder(List<Listener> listeners, List<Segment> segments, List<Ring> kept) {
        this.listeners = listeners;
        this.segments = segments;
        this.kept = kept;
        screens = Screen.among(segments, listeners);
    }

    /**
     * The rooms around the listeners, best first.
     *
     * @param firstNew rooms are sought around the keyframes from this one on
     * @param earlier rings to start from; those that are in doubt must compete with new starts
     */
    public List<Outline> find(int firstNew, List<Ring> earlier) {
        boolean turnedDown = cover(firstNew, earlier);
        for (int pass = 1; pass < PASSES && turnedDown; pass++) {
            turnedDown = cover(firstNew, List.of());
        }
        for (Outline room : List.copyOf(found)) {
            if (found.contains(room)) {
                joinArms(refined(room));
            }
        }
        return found;
    }

    /** Says whether some proposals were turned down, which may leave listeners for another pass. */
    private boolean cover(int firstNew, List<Ring> earlier) {
        RoomGrower grower = growerWithout(List.of());
        List<Outline> proposed = new ArrayList<>();
        List<Outline> doubted = new ArrayList<>();
        for (Ring ring : earlier) {
            grower.from(ring, false).ifPresent(room -> (room.isSure(listeners) ? proposed : doubted).add(room));
        }
        for (List<Listener> stretch :
                Stretches.of(listeners, listener -> listener.keyframe() >= firstNew && !grower.isTaken(listener))) {
            if (proposed.stream().noneMatch(room -> explains(room.ring(), stretch))) {
                grower.around(stretch).ifPresent(proposed::add);
            }
        }
        // A stepped room takes in more listeners than any convex one, and would win whether or not it is right.
        doubted.stream().filter(room -> room.ring().isConvex()).forEach(proposed::add);
        proposed.sort(Comparator.comparingDouble(room -> -room.nats()));
        doubted.stream().filter(room -> !room.ring().isConvex()).forEach(proposed::add);
        int before = found.size();
        for (Outline room : proposed) {
            if (fits(room, List.of())) {
                found.add(room);
            }
        }
        return found.size() - before < proposed.size();
    }

    /** With steps, and with the neighbours to go by that were not known at first. */
    private Outline refined(Outline room) {
        Outline better = growerWithout(List.of(room))
                .from(room.ring(), true)
                .filter(other -> fits(other, List.of(room)))
                .orElse(room);
        found.set(found.indexOf(room), better);
        return better;
    }

    /** Two convex rooms with no wall heard between them may be the arms of one. */
    private void joinArms(Outline room) {
        for (Outline arm : armsOf(room)) {
            List<Outline> both = List.of(room, arm);
            RingScore score = new RingScore(listeners, new RingScore.Context(0, List.of(), List.of(), screens));
            Optional<Outline> joined = growerWithout(both)
                    .from(room.ring(), true)
                    .filter(whole -> fits(whole, both)
                            && score.nats(whole.ring()) > score.nats(room.ring()) + score.nats(arm.ring()));
            if (joined.isPresent()) {
                found.set(found.indexOf(room), joined.get());
                found.remove(arm);
                joinArms(joined.get());
                return;
            }
        }
    }

    private Set<Outline> armsOf(Outline room) {
        Ring ring = room.ring();
        Testimony testimony = Testimony.of(ring, listeners);
        Set<Outline> arms = new LinkedHashSet<>();
        for (int at = 1; at < listeners.size(); at++) {
            Vector3 from = listeners.get(at - 1).place();
            Vector3 to = listeners.get(at).place();
            if (listeners.get(at).keyframe() == listeners.get(at - 1).keyframe() + 1
                    && ring.contains(from) != ring.contains(to)) {
                Vector3 outside = ring.contains(from) ? to : from;
                int side = ring.nearestSide(outside);
                double along = ring.along(side, outside);
                if (testimony
                        .heardSpan(side)
                        .filter(span -> along > span.start() - DOORWAY_METRES && along < span.end() + DOORWAY_METRES)
                        .isEmpty()) {
                    found.stream()
                            .filter(other -> !other.equals(room)
                                    && (other.ring().contains(outside)
                                            || other.ring().distanceFrom(outside) < DOORWAY_METRES))
                            .forEach(arms::add);
                }
            }
        }
        return arms;
    }

    private RoomGrower growerWithout(List<Outline> rooms) {
        return new RoomGrower(listeners, segments, screens, othersThan(rooms).toList());
    }

    private Stream<Ring> othersThan(List<Outline> rooms) {
        return Stream.concat(
                kept.stream(),
                found.stream().filter(room -> !rooms.contains(room)).map(Outline::ring));
    }

    private boolean fits(Outline room, List<Outline> replaced) {
        return othersThan(replaced).noneMatch(ring -> areRivals(ring, room.ring()));
    }

    /** Whether a room already accounts for a stretch, which may begin or end in its doorway. */
    private static boolean explains(Ring ring, List<Listener> stretch) {
        Testimony testimony = new Testimony(ring, new RingScore(stretch));
        return 2 * testimony.members.size() > stretch.size()
                && testimony.totalNats() > EXPLAINED_NATS * testimony.members.size();
    }

    private boolean areRivals(Ring first, Ring second) {
        if (first.isApartFrom(second)) {
            return false;
        }
        List<Listener> inFirst = inside(first);
        long shared = inFirst.stream()
                .filter(listener -> second.contains(listener.place()))
                .count();
        boolean whole = first.isWhole() && second.isWhole();
        return shared > MOST_SHARED * Math.min(inFirst.size(), inside(second).size())
                || (whole && Polygons.overlap(first, second) > 2 * MOST_SHARED * Math.min(first.area(), second.area()));
    }

    private List<Listener> inside(Ring ring) {
        return listeners.stream()
                .filter(listener -> ring.contains(listener.place()))
                .toList();
    }
}
