package org.omnibat.slam.internal.floorplan;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;

/** Looks for reasons not to trust a ring. Each is given as advice, with the place that is in question. */
final class RoomDoubts {
    /** A wall of a closed room needs this much evidence, its corners' included; half as much where a neighbour suggests it. */
    private static final double CLOSING_NATS = 22;

    /** A wall is trusted on its own merits with this much. */
    private static final double TRUSTED_NATS = 22;

    /** A corner with this much evidence is there. */
    private static final double CORNER_NATS = 9;

    /** Behind an unheard corner, at most this share of the floor may be a guess. */
    private static final double GUESSED_SHARE = 0.09;

    /** The echo of a corner that is not square may be chance, when the corner lies this far beyond what was heard of its walls. */
    private static final double FARTHEST_CORNER_METRES = 3.5;

    /** A silence longer than a wardrobe and a door may be an opening into more of the room. */
    private static final double LONGEST_SILENCE_METRES = 2.4;

    /** Odometry can make a straight path seem to stray this far from its line. */
    private static final double STRAIGHT_METRES = 0.06;

    /** A wall's mirror image is told from it when the places that heard it stray this far from a line. */
    static final double MIRROR_METRES = 0.03;

    /** Where the ceiling is loud, a wall is heard by way of it at more than this share of its peaks. */
    private static final double LEAST_OVERHEAD_SHARE = 0.3;

    /** A wall that was seldom heard from nearer than this needs more evidence, with its distance. */
    private static final double NEAR_METRES = 1.8;

    private static final double DOOR_LEAF_METRES = 1;

    /** A robot's middle keeps further than this from a wall. */
    private static final double GRAZING_METRES = 0.15;

    private final Testimony testimony;
    private final Ring ring;
    private final List<Optional<Testimony.Span>> spans;

    /** For each side, the places along it at which it was heard, alone or in a flutter, or furniture that stands against it. */
    private final List<double[]> vouched;

    RoomDoubts(Testimony testimony, List<Segment> segments) {
        this.testimony = testimony;
        ring = testimony.ring;
        spans = sides().mapToObj(testimony::heardSpan).toList();
        vouched = sides().mapToObj(side -> spans.get(side).isEmpty()
                        ? new double[0]
                        : Stream.of(
                                        Arrays.stream(testimony.heardAlong(side)),
                                        Arrays.stream(testimony.heardAlong(side, testimony.ofFlutter(side))),
                                        Backing.along(side, testimony, segments))
                                .flatMapToDouble(Function.identity())
                                .sorted()
                                .toArray())
                .toList();
    }

    List<Advice> about(List<Vector3> disputed, List<Screen> screens) {
        return Stream.of(
                        at(
                                sides().filter(ring::isOpen).mapToObj(this::middle),
                                "The walls do not close the room yet. Drive on towards the open side."),
                        at(
                                isStraight() ? Stream.of(aside()) : Stream.empty(),
                                "The path is straight, so the room may be its mirror image. Move at least 0.5 m sideways."),
                        at(
                                sides().filter(side -> !ring.isOpen(side) && isFaint(side))
                                        .mapToObj(this::middle),
                                "One wall was barely heard. Drive along it, about a metre away."),
                        at(
                                disputed.stream(),
                                "The walls can be joined in more than one way. Ping near the corner in question."),
                        at(
                                sides().filter(corner -> isGuessed(corner) || isPeninsula(corner))
                                        .mapToObj(ring::corner),
                                "A corner lies far beyond what was heard of its walls. Drive towards it."),
                        at(
                                sides().boxed().flatMap(this::silence),
                                "A wall falls silent for a long way, where the room may go on. Drive along it."),
                        at(
                                screens.stream()
                                        .filter(screen -> screen.contradicts(ring))
                                        .map(Screen::middle),
                                "A surface was heard that does not fit the room's outline. Ping nearer to it."))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Advice> at(Stream<Vector3> places, String text) {
        return places.limit(1).map(place -> new Advice(text, place));
    }

    private IntStream sides() {
        return IntStream.range(0, ring.size());
    }

    private Vector3 middle(int side) {
        return ring.pointOn(side, ring.length(side) / 2);
    }

    private Spread spread() {
        return Spread.of(testimony.members.stream().map(Listener::place).toList(), 2);
    }

    boolean isWellHeard() {
        return ring.isWhole() && sides().noneMatch(this::isFaint) && spread().narrowest() > 3 * STRAIGHT_METRES;
    }

    private boolean isStraight() {
        return spread().narrowest() < STRAIGHT_METRES;
    }

    private Vector3 aside() {
        return spread().centre().plus(spread().thinnest());
    }

    Optional<Testimony.Span> span(int side) {
        return spans.get(side);
    }

    boolean isCornerHeard(int corner) {
        return Testimony.bestRunNats(testimony.ofCorner(corner)) > CORNER_NATS;
    }

    private double ownNats(int side) {
        return Testimony.bestRunNats(testimony.ofWall(side));
    }

    private double cornerNats(int side) {
        return IntStream.of(side, ring.next(side))
                .filter(this::isCornerHeard)
                .mapToDouble(corner -> Testimony.bestRunNats(testimony.ofCorner(corner)))
                .sum();
    }

    private boolean isFaint(int side) {
        double least = ring.sides().get(side).isSuggested() ? CLOSING_NATS / 2 : CLOSING_NATS;
        double nats = ownNats(side) + cornerNats(side);
        return nats + Math.min(nats, Testimony.bestRunNats(testimony.ofFlutter(side))) < least * remoteness(side)
                || isImpostor(side)
                || isLow(side);
    }

    /** Whether a wall can be trusted though the room is in doubt. */
    boolean isTrusted(int side) {
        return spans.get(side).isPresent()
                && ownNats(side) > TRUSTED_NATS / 2
                && ownNats(side) + cornerNats(side) > TRUSTED_NATS * remoteness(side)
                && !couldBeMirrored(side)
                && !isImpostor(side)
                && !isLow(side);
    }

    /** From afar, an echo by several surfaces keeps as straight a track as a wall's own. It seldom has corners, though. */
    private double remoteness(int side) {
        double[] distances = testimony.ofWall(side).stream()
                .filter(report -> report.gain() > 1)
                .mapToDouble(report ->
                        ring.plane(side).distanceFrom(report.listener().place()))
                .sorted()
                .toArray();
        double nearest = distances.length == 0 ? 0 : distances[distances.length / 4];
        return Math.max(1, Math.pow(nearest / NEAR_METRES, cornerNats(side) > 0 ? 1.5 : 2));
    }

    /** Whether a side is heard like furniture. A curtain is too soft to echo by the ceiling, but is longer. */
    private boolean isLow(int side) {
        if (spans.get(side)
                .filter(span -> span.end() - span.start() > Moves.LONGEST_FURNITURE_METRES)
                .isPresent()) {
            return false;
        }
        List<Testimony.Report> heard = testimony.ofWall(side).stream()
                .filter(report ->
                        report.peak() != null && report.listener().evidence().hearsCeiling())
                .toList();
        return heard.stream()
                        .filter(report -> Objects.requireNonNull(report.peak()).overhead())
                        .count()
                < LEAST_OVERHEAD_SHARE * heard.size();
    }

    /** From a short stretch of path, a corner's echo passes for that of a skew wall, and so does the leaf of an open door. */
    private boolean isImpostor(int side) {
        if (RingPrior.isAligned(ring, side)) {
            return false;
        }
        double heard = spans.get(side).map(span -> span.end() - span.start()).orElse(0.0);
        return heard < DOOR_LEAF_METRES
                && (heard < ring.length(side) / 5
                        || PointEcho.nats(ring.plane(side), testimony.ofWall(side), testimony) > ownNats(side));
    }

    /** From a straight stretch of path, a wall sounds just like its mirror image in that line. */
    private boolean couldBeMirrored(int side) {
        Spread from = Spread.of(
                testimony.ofWall(side).stream()
                        .filter(report -> report.peak() != null)
                        .map(report -> report.listener().place())
                        .toList(),
                2);
        return from.narrowest() < MIRROR_METRES || isStraight();
    }

    /** How much of a side lies unheard before its end, or after its start. */
    double unheard(int side, boolean atEnd) {
        double[] along = vouched.get(side);
        return along.length == 0
                ? ring.length(side)
                : Math.max(0, atEnd ? ring.length(side) - along[along.length - 1] : along[0]);
    }

    private boolean isGuessed(int corner) {
        if (ring.isOpen(corner) || ring.isOpen(ring.previous(corner))) {
            return false;
        }
        double before = unheard(ring.previous(corner), true);
        double after = unheard(corner, false);
        if (isCornerHeard(corner)) {
            return !ring.echoesSharply(corner) && Math.min(before, after) > FARTHEST_CORNER_METRES;
        }
        if (isGrazed(ring.previous(corner), ring.length(ring.previous(corner)) - before, before)
                || isGrazed(corner, 0, after)) {
            return true;
        }
        if (ring.echoesSharply(corner) || ring.isReflex(corner)) {
            return before * after > GUESSED_SHARE * ring.area()
                    || (ring.echoesSharply(corner) && Math.max(before, after) > LONGEST_SILENCE_METRES);
        }
        double sine = ring.plane(corner)
                .normal()
                .cross(ring.plane(ring.previous(corner)).normal())
                .length();
        // A sharp corner should have echoed, so its silence makes it no smaller a guess than a square one.
        return before * after * (ring.echoes(corner) ? 1 : sine / 2) > GUESSED_SHARE * ring.area();
    }

    /** A wall that is heard only in its middle, and at neither corner, may be the inside of a U. */
    private boolean isPeninsula(int side) {
        return !isCornerHeard(side)
                && !isCornerHeard(ring.next(side))
                && !ring.isReflex(side)
                && !ring.isReflex(ring.next(side))
                && spans.get(side)
                        .filter(span -> Math.min(span.start(), ring.length(side) - span.end()) > DOOR_LEAF_METRES)
                        .isPresent();
    }

    /** Whether the robot came nearer than it could to a wall, on an unheard stretch that is too long for a door. */
    private boolean isGrazed(int side, double start, double length) {
        return length > DOOR_LEAF_METRES
                && testimony.members.stream()
                        .map(Listener::place)
                        .anyMatch(place -> ring.plane(side).distanceFrom(place) < GRAZING_METRES
                                && ring.along(side, place) > start
                                && ring.along(side, place) < start + length);
    }

    /** The middle of the longest stretch of a wall that listeners passed without hearing it, if that is too long. */
    private Stream<Vector3> silence(int side) {
        double[] heard = vouched.get(side);
        double[] passed = testimony.ofWall(side).stream()
                .mapToDouble(report -> ring.along(side, report.listener().place()))
                .sorted()
                .toArray();
        if (heard.length == 0) {
            return Stream.empty();
        }
        double[] marks = DoubleStream.concat(
                        Arrays.stream(heard),
                        DoubleStream.of(
                                isCornerHeard(side) ? heard[0] : passed[0],
                                isCornerHeard(ring.next(side)) ? heard[0] : passed[passed.length - 1]))
                .sorted()
                .toArray();
        return IntStream.range(1, marks.length)
                .filter(i -> marks[i] - marks[i - 1] > LONGEST_SILENCE_METRES
                        && Arrays.stream(passed).anyMatch(along -> along > marks[i - 1] && along < marks[i]))
                .mapToObj(i -> ring.pointOn(side, (marks[i] + marks[i - 1]) / 2));
    }
}
