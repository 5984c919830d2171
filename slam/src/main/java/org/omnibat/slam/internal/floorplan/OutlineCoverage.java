package org.omnibat.slam.internal.floorplan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingPrior;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.graph.Segment;

/** How much of a ring's outline was heard, and whether the rest could hide another shape of room. */
final class OutlineCoverage {
    /** Behind an unheard corner, at most this share of the floor may be a guess. */
    private static final double GUESSED_SHARE = 0.12;

    /** However large the room, no corner may hide a step of this size each way, which is clearly more than a cupboard. */
    private static final double STEP_METRES = 1.15;

    /** In a bare room, walls beyond this distance are heard directly from more than this share of the places. */
    private static final double FAR_METRES = 2;

    private static final double BARE_SHARE = 0.5;

    /** Walls within about 20° of square may hide a step. Others may be cut off by a further wall. */
    private static final double STEP_COSINE = 0.35;

    /** The echo of a corner that is not square may be chance, when the corner lies this far beyond what was heard of its walls. */
    private static final double FARTHEST_CORNER_METRES = 3.5;

    /** A silence longer than a wardrobe and a door may be an opening into more of the room. */
    private static final double LONGEST_SILENCE_METRES = 2.4;

    /** Or longer than this, where furniture is heard in front of it. */
    private static final double LONGEST_ROW_METRES = 2.8;

    /** A robot's middle keeps further than this from a wall. */
    private static final double GRAZING_METRES = 0.15;

    /** A face cuts off a corner when it is heard this often, and is more than about 10° from parallel to both its walls. */
    private static final int FEWEST_SIGHTINGS = 8;

    private static final double PARALLEL_COSINE = 0.985;

    private final Testimony testimony;
    private final Ring ring;
    private final List<Segment> segments;
    private final Neighbours neighbours;

    /** For each side, the places along it at which it was heard, alone, in a flutter or from behind, or furniture that stands against it. */
    private final List<double[]> vouched;

    private final List<List<Testimony.Span>> openings;

    OutlineCoverage(Testimony testimony, List<Segment> segments, Neighbours neighbours) {
        this.testimony = testimony;
        this.segments = segments;
        this.neighbours = neighbours;
        ring = testimony.ring;
        vouched = IntStream.range(0, ring.size())
                .mapToObj(side -> testimony.heardSpan(side).isEmpty()
                        ? neighbours.along(side, ring).sorted().toArray()
                        : Stream.of(
                                        Arrays.stream(testimony.heardAlong(side)),
                                        Arrays.stream(testimony.heardAlong(side, testimony.ofFlutter(side))),
                                        Backing.along(side, testimony, segments),
                                        neighbours.along(side, ring))
                                .flatMapToDouble(Function.identity())
                                .sorted()
                                .toArray())
                .toList();
        openings = IntStream.range(0, ring.size()).mapToObj(this::findOpenings).toList();
    }

    /** How much of the side that leads to a corner lies unheard. */
    double unheardBefore(int corner) {
        int side = ring.previous(corner);
        double[] along = vouched.get(side);
        return Math.max(0, ring.length(side) - (along.length == 0 ? 0 : along[along.length - 1]));
    }

    double unheardAfter(int corner) {
        double[] along = vouched.get(corner);
        return Math.max(0, along.length == 0 ? ring.length(corner) : along[0]);
    }

    /** Whether the walls may do something else than meet in a corner. */
    boolean isGuessed(int corner) {
        int previous = ring.previous(corner);
        if (ring.isOpen(corner) || ring.isOpen(previous)) {
            return false;
        }
        double before = unheardBefore(corner);
        double after = unheardAfter(corner);
        if (!ring.isReflex(corner) && !ring.echoesSharply(corner) && isCutOff(corner, before, after)) {
            return true;
        }
        if (testimony.isCornerHeard(corner)) {
            return !ring.echoesSharply(corner) && Math.min(before, after) > FARTHEST_CORNER_METRES;
        }
        if (isGrazed(previous, ring.length(previous) - before, before) || isGrazed(corner, 0, after)) {
            return true;
        }
        double guessed = GUESSED_SHARE * ring.area();
        if (ring.isReflex(corner)) {
            return before * after > guessed;
        }
        double cosine = ring.plane(corner).cosineTo(ring.plane(previous));
        if (Math.abs(cosine) < STEP_COSINE
                && (RingPrior.isAligned(ring, corner) || RingPrior.isAligned(ring, previous))) {
            // In a bare room, the corners of a square step would be heard.
            return mayHideArm(previous, corner, before)
                    || mayHideArm(corner, corner, after)
                    || (mayHideStep(corner, before, after) && !(ring.echoesSharply(corner) && isBare()));
        }
        // A sharp corner should have echoed, so its silence makes it no smaller a guess than a square one.
        return before * after * (ring.echoes(corner) ? 1 : Math.sqrt(1 - cosine * cosine) / 2) > guessed;
    }

    /** Furniture vouches for a wall behind it, but a long row of it may as well stand across the opening. */
    private boolean mayHideArm(int side, int corner, double unheard) {
        double end = side == corner ? 0 : ring.length(side);
        double silent = DoubleStream.concat(Arrays.stream(testimony.heardAlong(side)), neighbours.along(side, ring))
                .map(along -> Math.abs(along - end))
                .min()
                .orElse(unheard);
        return (unheard > LONGEST_SILENCE_METRES || silent > LONGEST_ROW_METRES)
                && !neighbours.areInLineWith(side, ring);
    }

    /** Whether a step that is deeper than a cupboard fits into the unheard part of a corner, clear of the path. */
    private boolean mayHideStep(int corner, double before, double after) {
        int previous = ring.previous(corner);
        List<Vector3> path = testimony.members.stream()
                .map(Listener::place)
                .map(place -> new Vector3(
                        ring.plane(corner).distanceFrom(place) - GRAZING_METRES,
                        ring.plane(previous).distanceFrom(place) - GRAZING_METRES,
                        0))
                .filter(place -> place.x() < before && place.y() < after)
                .toList();
        return DoubleStream.concat(DoubleStream.of(before), path.stream().mapToDouble(Vector3::x))
                .anyMatch(depth -> {
                    double width = path.stream()
                            .filter(place -> place.x() < depth)
                            .mapToDouble(Vector3::y)
                            .min()
                            .orElse(after);
                    return Math.min(depth, width) > Building.DEEPEST_FURNITURE_METRES
                            && (depth * width > GUESSED_SHARE * ring.area() || Math.min(depth, width) > STEP_METRES);
                });
    }

    /** Whether even the far walls are heard directly, so that there is little furniture. */
    boolean isBare() {
        return IntStream.range(0, ring.size())
                        .boxed()
                        .flatMap(side -> testimony.ofWall(side).stream()
                                .filter(report -> ring.plane(side)
                                                .distanceFrom(report.listener().place())
                                        > FAR_METRES))
                        .mapToInt(
                                report -> report.peak() != null && report.peak().direct() ? 1 : 0)
                        .average()
                        .orElse(0)
                > BARE_SHARE;
    }

    /** Whether a wall can be drawn on to a corner that echoed, from where it was last heard. */
    boolean reaches(int corner, double unheard) {
        return testimony.isCornerHeard(corner)
                && unheard < (ring.echoesSharply(corner) ? FARTHEST_CORNER_METRES : LONGEST_SILENCE_METRES);
    }

    /** Whether a face was heard across the unheard part of a corner, as a curtained wall is. */
    private boolean isCutOff(int corner, double before, double after) {
        int previous = ring.previous(corner);
        return Math.min(before, after) > Building.DEEPEST_FURNITURE_METRES
                && segments.stream()
                        .filter(face -> face.count() >= FEWEST_SIGHTINGS
                                && face.end() - face.start() > Building.DOOR_LEAF_METRES)
                        .filter(face -> IntStream.of(previous, corner)
                                .allMatch(side -> face.plane().cosineTo(ring.plane(side)) < PARALLEL_COSINE))
                        .anyMatch(face -> ring.contains(face.at((face.start() + face.end()) / 2))
                                && face.plane().distanceFrom(ring.corner(corner)) < 0
                                && testimony.members.stream()
                                        .allMatch(member -> face.plane().distanceFrom(member.place()) > 0));
    }

    /** A wall that is heard only in its middle, and at neither corner, may be the inside of a U. */
    boolean isPeninsula(int side) {
        return !neighbours.standBehind(side, ring)
                && IntStream.of(side, ring.next(side))
                        .noneMatch(corner -> testimony.isCornerHeard(corner) || ring.isReflex(corner))
                && testimony
                        .heardSpan(side)
                        .filter(span -> Math.min(span.start(), ring.length(side) - span.end())
                                > Building.DEEPEST_FURNITURE_METRES)
                        .isPresent();
    }

    /** Whether the robot came nearer than it could to a wall, on an unheard stretch that is too long for a door. */
    private boolean isGrazed(int side, double start, double length) {
        return length > Building.DOOR_LEAF_METRES
                && testimony.members.stream()
                        .map(Listener::place)
                        .anyMatch(place -> ring.plane(side).distanceFrom(place) < GRAZING_METRES
                                && ring.along(side, place) > start
                                && ring.along(side, place) < start + length);
    }

    /** The silent stretches of a wall that are long enough to be openings, or abreast of which another wall is heard, in order. */
    List<Testimony.Span> openings(int side) {
        return openings.get(side);
    }

    private List<Testimony.Span> findOpenings(int side) {
        double[] marks = vouched.get(side);
        if (marks.length == 0) {
            return List.of();
        }
        double[] heard = testimony.heardAlong(side);
        Stream<Testimony.Span> recess = Recesses.along(side, testimony).stream()
                .filter(at ->
                        neighbours.along(side, ring).noneMatch(along -> Math.abs(along - at) < Neighbours.STEP_METRES))
                .mapToObj(at -> new Testimony.Span(
                        Arrays.stream(heard).filter(along -> along < at).max().orElse(0),
                        Arrays.stream(heard).filter(along -> along > at).min().orElse(ring.length(side))));
        Stream<Testimony.Span> silences = IntStream.range(1, marks.length)
                .mapToObj(mark -> new Testimony.Span(marks[mark - 1], marks[mark]))
                .filter(gap -> gap.length() > LONGEST_SILENCE_METRES);
        return Stream.concat(recess, silences)
                .sorted(Comparator.comparingDouble(Testimony.Span::start))
                .toList();
    }
}
