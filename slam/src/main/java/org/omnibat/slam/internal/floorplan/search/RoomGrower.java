package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingScore;
import org.omnibat.slam.internal.floorplan.ring.Screen;
import org.omnibat.slam.internal.floorplan.ring.Side;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;

/** Finds one room among neighbours that are known, from a stretch of the path or from an earlier ring. */
final class RoomGrower {
    /** A listener this far from a stretch is not in its room, or adds little. */
    private static final double REACH_METRES = 12;

    /** A ring is climbed again, at most so often, while its listeners grow by this factor. */
    private static final int GROWTH_PASSES = 3;

    private static final double GROWTH = 1.1;

    /** A listener joins a room that explains it this share as well as it does the stretch. */
    private static final double JOINING_SHARE = 0.2;

    /** A room, or a neighbour's wall, with less evidence than this is chance. */
    private static final double LEAST_NATS = 12;

    /** A room that comes this near to a listener may share a wall with the listener's own. */
    private static final double NEIGHBOUR_METRES = 3;

    private final List<Listener> listeners;
    private final List<Segment> segments;
    private final List<Screen> screens;
    private final List<Ring> neighbours;

    RoomGrower(List<Listener> listeners, List<Segment> segments, List<Screen> screens, List<Ring> neighbours) {
        this.listeners = listeners;
        this.segments = segments;
        this.screens = screens;
        this.neighbours = List.copyOf(neighbours);
    }

    /** With {@code withSteps} it may gain reflex corners. */
    Optional<Outline> from(Ring ring, boolean withSteps) {
        return grown(ring, longestVisit(ring), withSteps);
    }

    /** The convex room around a stretch. */
    Optional<Outline> around(List<Listener> stretch) {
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
                stretch,
                false);
    }

    /** Lets a ring that fits some listeners take in the others that it explains, a few steps along the path at a time. */
    private Optional<Outline> grown(Ring start, List<Listener> core, boolean withSteps) {
        double usual = new Testimony(start, new RingScore(core)).totalNats() / core.size();
        if (!(usual > 0)) {
            return Optional.empty();
        }
        Vector3 centre = Spread.centreOf(core.stream().map(Listener::place).toList());
        List<Listener> near = listeners.stream()
                .filter(listener -> listener.place().distanceTo(centre) < REACH_METRES)
                .toList();
        List<Ring> nearRooms = neighbours.stream()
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
                    scope, new RingScore.Context(JOINING_SHARE * usual, visits.strangers(), nearRooms, nearScreens));
            Climb.Summit summit = Climb.from(outline.ring(), score, leads, withSteps);
            // A ghost among the screens counts against every ring alike, and must not leave the listeners with none.
            outline = new Outline(
                    summit.ring(),
                    Math.max(summit.nats(), new RingScore(scope).nats(summit.ring()) / 3),
                    summit.rivals());
            before = visits.members();
            visits = new Visits(outline.ring(), core, near, this::isTaken);
        }
        return Optional.of(outline).filter(found -> found.nats() > LEAST_NATS);
    }

    /** The walls of the rooms nearby, each continued and seen from behind. */
    private List<Side> suggestions(List<Listener> core) {
        List<Side> sides = new ArrayList<>();
        List<Vector3> places = core.stream().map(Listener::place).toList();
        for (Ring other : neighbours) {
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
                                                    -plane.offset() - Building.PARTITION_METRES)));
                        });
            }
        }
        return sides;
    }

    boolean isTaken(Listener listener) {
        return neighbours.stream().anyMatch(ring -> ring.contains(listener.place()));
    }

    /** The longest run of listeners in a ring and in no other. */
    private List<Listener> longestVisit(Ring ring) {
        Run run = Run.best(listeners.stream()
                .mapToDouble(listener -> ring.contains(listener.place()) && !isTaken(listener) ? 1 : -listeners.size())
                .toArray());
        return listeners.subList(run.from(), run.to());
    }
}
