package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;

/**
 * Covers the path with rooms. Each short stretch proposes the room around it, that room takes in every listener that
 * it explains, and the best of those that do not overlap are kept.
 */
public final class RoomFinder {
    /** A stretch is about this long, which fits in the smallest room, and holds at least this many listeners. */
    private static final double STRETCH_METRES = 2;

    private static final int FEWEST_IN_STRETCH = 8;

    /** A listener this far from a stretch is not in its room, or adds little. */
    private static final double REACH_METRES = 12;

    /** A ring is climbed again, at most so often, while its listeners grow by this factor. */
    private static final int GROWTH_PASSES = 3;

    private static final double GROWTH = 1.1;

    /** A listener joins a room that explains it this share as well as it does the stretch. */
    private static final double JOINING_SHARE = 0.2;

    /** A room with less evidence than this is chance. */
    private static final double LEAST_NATS = 12;

    /** Two rooms that share more than this of the smaller one's listeners, or of its floor, are rivals. */
    private static final double MOST_SHARED = 0.2;

    /** A room that comes this near to a listener may share a wall with the listener's own. */
    private static final double NEIGHBOUR_METRES = 3;

    private static final int PASSES = 2;

    private final List<Listener> listeners;
    private final List<Segment> segments;
    private final List<Screen> screens;
    private final List<Ring> kept;
    private final List<Outline> found = new ArrayList<>();

    /** A room's ring, and the rings that fit nearly as well. */
    public record Outline(Ring ring, double nats, List<Ring> rivals) {
        /** Whether every wall is well heard, from a path that has turned. */
        public boolean isSure(List<Listener> listeners) {
            return new RoomDoubts(Testimony.of(ring, listeners)).isWellHeard();
        }
    }

    private RoomFinder(List<Listener> listeners, List<Segment> segments, List<Ring> kept) {
        this.listeners = listeners;
        this.segments = segments;
        screens = Screen.among(segments, listeners);
        this.kept = new ArrayList<>(kept);
    }

    /**
     * The rooms around some listeners, best first.
     *
     * @param firstNew rooms are sought around the keyframes from this one on
     * @param earlier rings to start from as well
     * @param kept rooms that stay as they are
     */
    public static List<Outline> find(
            List<Listener> listeners, int firstNew, List<Segment> segments, List<Ring> earlier, List<Ring> kept) {
        RoomFinder finder = new RoomFinder(listeners, segments, kept);
        for (int pass = 0; pass < PASSES; pass++) {
            List<Outline> proposed = new ArrayList<>();
            for (Ring ring : pass == 0 ? earlier : List.<Ring>of()) {
                finder.grown(ring, finder.longestVisit(ring)).ifPresent(proposed::add);
            }
            for (List<Listener> stretch : finder.stretches(firstNew)) {
                if (proposed.stream().noneMatch(outline -> explains(outline.ring, stretch))) {
                    finder.around(stretch).ifPresent(proposed::add);
                }
            }
            if (!finder.keepBest(proposed)) {
                break;
            }
        }
        finder.reconsider();
        return finder.found;
    }

    /** The rooms that were found first had no neighbours to go by. */
    private void reconsider() {
        for (int room = 0; room < found.size() && kept.size() > 1; room++) {
            Ring ring = found.get(room).ring;
            if (found.get(room).isSure(listeners)) {
                continue;
            }
            kept.remove(ring);
            Outline better = grown(ring, longestVisit(ring))
                    .filter(other -> kept.stream().noneMatch(neighbour -> areRivals(neighbour, other.ring)))
                    .orElse(found.get(room));
            kept.add(better.ring);
            found.set(room, better);
        }
    }

    /** The walls of the rooms nearby, each continued and seen from behind. */
    private List<Side> suggestions(List<Listener> core) {
        List<Side> sides = new ArrayList<>();
        List<Vector3> places = core.stream().map(Listener::place).toList();
        for (Ring other : kept) {
            if (places.stream().anyMatch(place -> other.distanceFrom(place) < NEIGHBOUR_METRES)) {
                Testimony testimony = Testimony.of(other, listeners);
                IntStream.range(0, other.size())
                        .filter(side -> Testimony.bestRunNats(testimony.ofWall(side)) > LEAST_NATS)
                        .mapToObj(other::plane)
                        .forEach(plane -> {
                            boolean before = plane.distanceFrom(Spread.centreOf(places)) > 0;
                            sides.add(Side.suggested(
                                    before
                                            ? plane
                                            : Plane.of(
                                                    plane.normal().times(-1),
                                                    -plane.offset() - Doorways.PARTITION_METRES)));
                        });
            }
        }
        return sides;
    }

    /** Runs of listeners that are in no room yet, each overlapping the next by half. */
    private List<List<Listener>> stretches(int firstNew) {
        List<List<Listener>> stretches = new ArrayList<>();
        List<Listener> run = new ArrayList<>();
        double metres = 0;
        boolean fresh = false;
        for (Listener listener : listeners) {
            boolean free = listener.keyframe() >= firstNew && !isTaken(listener);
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

    private boolean isTaken(Listener listener) {
        return kept.stream().anyMatch(ring -> ring.contains(listener.place()));
    }

    /** The longest run of listeners in a ring and in no other. */
    private List<Listener> longestVisit(Ring ring) {
        Run run = Run.best(listeners.stream()
                .mapToDouble(listener -> ring.contains(listener.place()) && !isTaken(listener) ? 1 : -listeners.size())
                .toArray());
        return listeners.subList(run.from(), run.to());
    }

    private List<Listener> inside(Ring ring) {
        return listeners.stream()
                .filter(listener -> ring.contains(listener.place()))
                .toList();
    }

    /** Whether a room already accounts for a stretch, which may begin or end in its doorway. */
    private static boolean explains(Ring ring, List<Listener> stretch) {
        Testimony testimony = new Testimony(ring, new RingScore(stretch));
        return 2 * testimony.members.size() > stretch.size() && testimony.totalNats() > 2 * testimony.members.size();
    }

    private Optional<Outline> around(List<Listener> stretch) {
        Vector3 centre = Spread.centreOf(stretch.stream().map(Listener::place).toList());
        Vector3 axis = segments.stream()
                .max(Comparator.comparingLong(segment -> segment.sightings().stream()
                        .filter(sighting -> sighting.keyframe()
                                        >= stretch.get(0).keyframe()
                                && sighting.keyframe()
                                        <= stretch.get(stretch.size() - 1).keyframe())
                        .count()))
                .map(segment -> segment.plane().normal())
                .orElse(new Vector3(1, 0, 0));
        Ring box = Objects.requireNonNull(Ring.of(IntStream.range(0, 4)
                .mapToObj(quarter -> axis.turned(quarter * Math.PI / 2))
                .map(normal -> Side.open(Plane.of(normal, normal.dot(centre) + REACH_METRES)))
                .toList()));
        return grown(
                Climb.from(box, new RingScore(stretch), new Climb.Leads(segments, List.of()), false)
                        .ring(),
                stretch);
    }

    /** Lets a ring that fits some listeners take in the others that it explains, a few steps along the path at a time. */
    private Optional<Outline> grown(Ring start, List<Listener> core) {
        double usual = new Testimony(start, new RingScore(core)).totalNats() / core.size();
        if (!(usual > 0)) {
            return Optional.empty();
        }
        Vector3 centre = Spread.centreOf(core.stream().map(Listener::place).toList());
        List<Listener> near = listeners.stream()
                .filter(listener -> listener.place().distanceTo(centre) < REACH_METRES)
                .toList();
        List<Ring> neighbours = kept.stream()
                .filter(ring -> ring.distanceFrom(centre) < REACH_METRES / 2)
                .toList();
        List<Screen> nearScreens = screens.stream()
                .filter(screen -> screen.middle().distanceTo(centre) < REACH_METRES / 2)
                .toList();
        Climb.Leads leads = new Climb.Leads(segments, suggestions(core));
        Visits visits = new Visits(start, core, near, this::isTaken);
        Outline outline = new Outline(start, 0, List.of());
        for (int pass = 0, before = 0; pass < GROWTH_PASSES && visits.members() > GROWTH * before; pass++) {
            List<Listener> scope = visits.scope();
            RingScore score = new RingScore(
                    scope, new RingScore.Context(JOINING_SHARE * usual, visits.strangers(), neighbours, nearScreens));
            Climb.Summit summit = Climb.from(outline.ring, score, leads, true);
            // A ghost among the screens counts against every ring alike, and must not leave the listeners with none.
            outline = new Outline(
                    summit.ring(),
                    Math.max(summit.nats(), new RingScore(scope).nats(summit.ring()) / 3),
                    summit.rivals());
            before = visits.members();
            visits = new Visits(outline.ring, core, near, this::isTaken);
        }
        return Optional.of(outline).filter(found -> found.nats > LEAST_NATS);
    }

    /** Says whether some were turned down, which may leave listeners for another pass. */
    private boolean keepBest(List<Outline> proposed) {
        proposed.sort(Comparator.comparingDouble(outline -> -outline.nats));
        int before = found.size();
        for (Outline outline : proposed) {
            if (kept.stream().noneMatch(ring -> areRivals(ring, outline.ring))) {
                kept.add(outline.ring);
                found.add(outline);
            }
        }
        return found.size() - before < proposed.size();
    }

    private boolean areRivals(Ring first, Ring second) {
        List<Listener> inFirst = inside(first);
        long shared = inFirst.stream()
                .filter(listener -> second.contains(listener.place()))
                .count();
        boolean whole = first.isWhole() && second.isWhole();
        return shared > MOST_SHARED * Math.min(inFirst.size(), inside(second).size())
                || (whole && Polygons.overlap(first, second) > 2 * MOST_SHARED * Math.min(first.area(), second.area()));
    }
}
