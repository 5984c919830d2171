package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Polygons;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingPrior;
import org.omnibat.slam.internal.floorplan.ring.Screen;
import org.omnibat.slam.internal.floorplan.ring.Side;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.floorplan.ring.WallTrust;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Segment;

/** Says of a ring whether it is closed, which of its walls can be trusted, and how far each reaches. */
public final class RoomJudge {
    /** In a room that is in doubt, a wall is drawn on to a corner that gave no echo when that is this near. */
    private static final double NEAR_CORNER_METRES = 0.8;

    /** An open side is drawn beyond the last place that hears the room: behind a wardrobe if there is space, or else close by. */
    private static final double[] OPEN_METRES = {1, 0.3};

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
     * @param raised the doubts that the path has raised
     * @param firstWall the index of the ring's first wall in the graph
     */
    public Optional<FoundRoom> judge(
            Ring ring, List<Vector3> disputed, List<Advice> raised, int firstWall, Neighbours neighbours) {
        Testimony testimony = Testimony.of(ring, listeners);
        if (testimony.members.isEmpty()) {
            return Optional.empty();
        }
        List<List<Vector3>> obstacles = Obstacles.in(testimony, segments);
        RoomCeiling ceiling = RoomCeiling.over(testimony);
        boolean amongFurniture = !ceiling.isHeard() && !obstacles.isEmpty();
        OutlineCoverage coverage = new OutlineCoverage(testimony, segments, neighbours);
        List<Advice> doubts = new ArrayList<>(amongFurniture ? List.of(RoomDoubts.NO_CEILING) : List.of());
        doubts.addAll(RoomDoubts.about(
                testimony, trustIn(testimony, neighbours, amongFurniture), coverage, disputed, screens));
        doubts.addAll(raised);
        // With no ceiling, a room that is in doubt may have furniture that was not found yet.
        WallTrust trust = trustIn(testimony, neighbours, amongFurniture || !(ceiling.isHeard() || coverage.isBare()));

        Vector3 centre = testimony.spread().centre();
        Precision precision = new Precision(ring, firstWall, marginals, scaleSigma);
        List<FoundWall> walls = IntStream.range(0, ring.size())
                .filter(side -> !ring.isOpen(side))
                .mapToObj(side -> {
                    Testimony.Span whole = new Testimony.Span(0, ring.length(side));
                    Optional<Testimony.Span> reach =
                            doubts.isEmpty() ? Optional.of(whole) : reach(side, ring, trust, coverage);
                    Testimony.Span span = reach.orElse(whole);
                    return FoundWall.of(
                            ring.plane(side),
                            List.of(
                                    ring.pointOn(side, span.start()),
                                    span.end() == whole.end()
                                            ? ring.corner(ring.next(side))
                                            : ring.pointOn(side, span.end())),
                            doubts.isEmpty() || (trust.isTrusted(side) && reach.isPresent()),
                            firstWall + side,
                            centre,
                            marginals,
                            span.equals(whole) ? precision.length(side).sigma() : null);
                })
                .toList();
        Ring drawn = guessed(testimony, neighbours);
        Precision sizes = new Precision(drawn, firstWall, marginals, scaleSigma);
        List<Vector3> axes = Polygons.axes(drawn);
        FoundRoom.Shape shape = new FoundRoom.Shape(
                ring,
                testimony.totalNats() - RingPrior.against(ring),
                drawn.corners(),
                sizes.extent(axes.get(0)),
                sizes.extent(axes.get(1)),
                sizes.area());
        int[] keyframes =
                testimony.members.stream().mapToInt(Listener::keyframe).toArray();
        return Optional.of(new FoundRoom(shape, walls, obstacles, ceiling, doubts, List.of(), keyframes));
    }

    private static WallTrust trustIn(Testimony testimony, Neighbours neighbours, boolean amongFurniture) {
        return new WallTrust(
                testimony,
                side -> neighbours.standBehind(side, testimony.ring),
                side -> neighbours.areInLineWith(side, testimony.ring),
                amongFurniture);
    }

    /** How far a wall of a room that is in doubt is claimed to reach: never across what may be an opening. */
    private static Optional<Testimony.Span> reach(int side, Ring ring, WallTrust trust, OutlineCoverage coverage) {
        double length = ring.length(side);
        Testimony.Span heard = coverage.unheardAfter(side) >= length
                ? new Testimony.Span(0, length)
                : new Testimony.Span(coverage.unheardAfter(side), length - coverage.unheardBefore(ring.next(side)));
        // A stretch within the overhang of a corner must not pass for a wall that ends there.
        double start = coverage.reaches(side, heard.start()) || isJoined(side, ring, trust, coverage)
                ? 0
                : Math.max(Float.MIN_NORMAL, heard.start());
        double end = coverage.reaches(ring.next(side), length - heard.end())
                        || isJoined(ring.next(side), ring, trust, coverage)
                ? length
                : Math.min(Math.nextDown(length), heard.end());
        List<Testimony.Span> pieces = new ArrayList<>();
        for (Testimony.Span gap : coverage.openings(side)) {
            pieces.add(new Testimony.Span(start, Math.min(end, gap.start())));
            start = Math.max(start, gap.end());
        }
        pieces.add(new Testimony.Span(start, end));
        return pieces.stream()
                .filter(piece -> piece.length() > 0)
                .max(Comparator.comparingDouble(Testimony.Span::length));
    }

    private static boolean isJoined(int corner, Ring ring, WallTrust trust, OutlineCoverage coverage) {
        return trust.isTrusted(corner)
                && trust.isTrusted(ring.previous(corner))
                && Math.max(coverage.unheardBefore(corner), coverage.unheardAfter(corner)) < NEAR_CORNER_METRES;
    }

    /** The ring with its open sides where walls are likeliest to be. */
    private Ring guessed(Testimony testimony, Neighbours neighbours) {
        Ring ring = testimony.ring;
        Ring drawn = ring;
        List<Vector3> hearing = ring.isWhole() ? List.of() : testimony.hearing();
        for (int side = 0; side < ring.size() && !hearing.isEmpty(); side++) {
            Vector3 normal = ring.plane(side).normal();
            double reach = hearing.stream().mapToDouble(normal::dot).max().orElseThrow();
            for (int at = 0; ring.isOpen(side) && at < OPEN_METRES.length; at++) {
                Ring other = drawn.with(side, Side.open(Plane.of(normal, reach + OPEN_METRES[at])));
                boolean grows = reach + OPEN_METRES[at] > ring.plane(side).offset();
                if (other != null && (!grows || isFree(other, ring, neighbours))) {
                    drawn = other;
                    break;
                }
            }
        }
        return drawn;
    }

    private boolean isFree(Ring larger, Ring ring, Neighbours neighbours) {
        return larger.isConvex()
                && !neighbours.overlap(larger)
                && listeners.stream()
                        .map(Listener::place)
                        .noneMatch(place -> larger.contains(place) && !ring.contains(place));
    }
}
