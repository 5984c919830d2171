package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Segment;

/** Says of a ring whether it is closed, which of its walls can be trusted, and how far each reaches. */
public final class RoomJudge {
    /** In a room that is in doubt, a wall is drawn on to a corner that gave no echo when that is this near. */
    private static final double NEAR_CORNER_METRES = 0.8;

    /** An open side is drawn this far beyond the last place that hears the room. */
    private static final double OPEN_METRES = 0.3;

    private final List<Listener> listeners;
    private final List<Segment> segments;
    private final List<Screen> screens;
    private final Marginals marginals;
    private final double scaleSigma;

    /** {@code scaleSigma} is the relative error of the speed of sound. */
    public RoomJudge(List<Listener> listeners, List<Segment> segments, Marginals marginals, double scaleSigma) {
        this.listeners = listeners;
        this.segments = segments;
        screens = Screen.among(segments, listeners);
        this.marginals = marginals;
        this.scaleSigma = scaleSigma;
    }

    /**
     * Empty when no listener is inside.
     *
     * @param disputed places at which another outline fits nearly as well
     * @param firstWall the index of the ring's first wall in the graph
     */
    public Optional<FoundRoom> judge(Ring ring, List<Vector3> disputed, int firstWall) {
        Testimony testimony = Testimony.of(ring, listeners);
        if (testimony.members.isEmpty()) {
            return Optional.empty();
        }
        RoomDoubts doubts = new RoomDoubts(testimony, segments);
        List<Advice> advice = doubts.about(disputed, screens);
        Vector3 centre =
                Spread.centreOf(testimony.members.stream().map(Listener::place).toList());
        Precision precision = new Precision(ring, firstWall, marginals, scaleSigma);
        boolean closed = advice.isEmpty();

        List<FoundWall> walls = new ArrayList<>();
        for (int side = 0; side < ring.size(); side++) {
            if (!ring.isOpen(side)) {
                boolean trusted = closed || doubts.isTrusted(side);
                boolean starts = closed || isJoined(side, ring, doubts);
                boolean ends = closed || isJoined(ring.next(side), ring, doubts);
                double length = ring.length(side);
                Testimony.Span span = doubts.span(side).orElse(new Testimony.Span(0, length));
                List<Vector3> corners = List.of(
                        starts ? ring.corner(side) : ring.pointOn(side, Math.max(0, span.start())),
                        ends ? ring.corner(ring.next(side)) : ring.pointOn(side, Math.min(length, span.end())));
                walls.add(FoundWall.of(
                        ring.plane(side),
                        corners,
                        trusted,
                        firstWall + side,
                        centre,
                        marginals,
                        starts && ends ? precision.length(side).sigma() : null));
            }
        }
        Ring drawn = drawnIn(ring, testimony);
        Precision sizes = new Precision(drawn, firstWall, marginals, scaleSigma);
        List<Vector3> axes = Polygons.axes(drawn);
        FoundRoom.Shape shape = new FoundRoom.Shape(
                ring, drawn.corners(), sizes.extent(axes.get(0)), sizes.extent(axes.get(1)), sizes.area());
        return Optional.of(new FoundRoom(
                shape,
                walls,
                advice,
                List.of(),
                testimony.members.stream().mapToInt(Listener::keyframe).toArray()));
    }

    private static boolean isJoined(int corner, Ring ring, RoomDoubts doubts) {
        int before = ring.previous(corner);
        return doubts.isCornerHeard(corner)
                || (doubts.isTrusted(corner)
                        && doubts.isTrusted(before)
                        && Math.max(doubts.unheard(before, true), doubts.unheard(corner, false)) < NEAR_CORNER_METRES);
    }

    private static Ring drawnIn(Ring ring, Testimony testimony) {
        Ring drawn = ring;
        for (int side = 0; side < ring.size(); side++) {
            Vector3 normal = ring.plane(side).normal();
            double reach =
                    testimony.hearing().stream().mapToDouble(normal::dot).max().orElse(Double.NaN) + OPEN_METRES;
            if (ring.isOpen(side) && reach < ring.plane(side).offset()) {
                List<Side> sides = new ArrayList<>(drawn.sides());
                sides.set(side, Side.open(Plane.of(normal, reach)));
                drawn = Objects.requireNonNullElse(Ring.of(sides), drawn);
            }
        }
        return drawn;
    }
}
