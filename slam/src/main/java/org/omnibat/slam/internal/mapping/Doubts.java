package org.omnibat.slam.internal.mapping;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.HeardWall;
import org.omnibat.slam.internal.room.Room;

/** Looks for reasons not to trust the best closed room. Each is given as advice, with the place that is in question. */
final class Doubts {
    /** The share of the stations that must be fixed by echoes in every direction, and how well. */
    private static final double LEAST_SHARE_PINNED = 0.85;

    private static final double PINNED_METRES = 0.02;

    /** A wall of a closed room needs this many times the evidence that keeps it in the estimate. */
    private static final double FAINT_FACTOR = 1.5;

    /** And this share of the best wall's, since chance joins more echoes in a longer survey. */
    private static final double FAINT_SHARE = 0.08;

    /** The share of a wall's echoes that may come from where the room says that it is not audible. */
    private static final double MOST_STRAY_SHARE = 0.3;

    /** A corner is known when its standard deviation is below this. */
    private static final double CORNER_SIGMA_METRES = 0.06;

    /** A corner that is this far beyond all that was heard of its walls is a guess: another wall may come first. */
    private static final double FARTHEST_CORNER_METRES = 3.5;

    /** In a well-heard room, a plane with less than this share of the best wall's evidence is clutter. */
    private static final double FAINTEST_SHARE = 0.065;

    /** So many of a room's echoes may be clutter. */
    private static final int CHANCE_ECHOES = 2;

    /** A plane heard this share as well as the best wall may be the echo of a wall that was missed. */
    private static final double UNEXPLAINED_SHARE = 0.16;

    /** So may one with this much evidence, however long the survey. */
    private static final double UNEXPLAINED_NATS = 80;

    /** Odometry that jumps more often than this, and at more than this share of the stations, is another run's. */
    private static final int FEWEST_JUMPS = 3;

    private static final double MOST_JUMPS_SHARE = 0.04;

    private final Candidate candidate;
    private final Estimate estimate;
    private final Room room;

    private Doubts(Candidate candidate) {
        this.candidate = candidate;
        estimate = candidate.estimate();
        room = candidate.room();
    }

    static List<Advice> about(Candidate candidate) {
        Doubts doubts = new Doubts(candidate);
        List<Face> faces = candidate.room().faces();
        Silences silences = new Silences(candidate);
        return Stream.of(
                        at(
                                doubts.rivalCorners(),
                                "The walls can be joined in more than one way. Ping near the corner in question."),
                        at(
                                faces.stream()
                                        .filter(face -> doubts.isFaint(face) || silences.isPatchy(face))
                                        .map(Face::middle),
                                "One wall was barely heard. Drive along it, about a metre away."),
                        at(
                                faces.stream().flatMap(silences::atEndsOf),
                                "A wall falls silent before its corner. Ping near that corner."),
                        at(
                                cornersOf(candidate.room()).filter(doubts::isLoose),
                                "A corner is not well placed yet. Ping nearer to it."),
                        at(
                                cornersOf(candidate.room()).filter(doubts::isFar),
                                "A corner lies far beyond what was heard of its walls. Drive towards it."),
                        at(
                                doubts.otherPlanes().filter(doubts::cutsCorner).map(HeardWall::middle),
                                "A faint wall may cut across a corner. Ping nearer to it."),
                        at(
                                doubts.unexplainedPlanes().map(HeardWall::middle),
                                "A surface was heard that does not fit the room's outline. Ping nearer to it."),
                        at(
                                Strangers.in(candidate.estimate()),
                                "Something near and loud was heard that is not in the map. Drive past it again, with some turns."),
                        at(
                                doubts.unreliableOdometry(),
                                "The odometry keeps disagreeing with the echoes. Check that it belongs to these pings, or map without it."),
                        at(
                                doubts.loosePlaces(),
                                "Parts of the path hear too few walls. Drive them again, with pings closer together."))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Advice> at(Stream<Vector3> places, String text) {
        return places.map(place -> new Advice(text, place));
    }

    /** The corners in which a room that fits about as well differs. */
    private Stream<Vector3> rivalCorners() {
        return candidate.ranked().stream()
                .filter(other -> other.nats() > candidate.furnished().nats() - Verdict.DECISIVE_NATS)
                .flatMap(other -> Stream.concat(cornersOnlyIn(room, other.room()), cornersOnlyIn(other.room(), room)))
                .limit(1);
    }

    private static Stream<Vector3> cornersOnlyIn(Room one, Room other) {
        return cornersOf(one)
                .filter(corner ->
                        cornersOf(other).allMatch(near -> near.distanceTo(corner) > Candidate.SAME_CORNER_METRES));
    }

    private static Stream<Vector3> cornersOf(Room room) {
        return room.faces().stream().flatMap(face -> face.corners().stream());
    }

    private boolean isFaint(Face face) {
        HeardWall wall = candidate.wallOf(face);
        long stray = wall.heardFrom().stream()
                .filter(place -> !room.isAudible(face, place))
                .count();
        return wall.total()
                        < Math.max(FAINT_FACTOR * Chance.leastNats(estimate), FAINT_SHARE * Chance.bestNats(estimate))
                || stray > MOST_STRAY_SHARE * wall.heardFrom().size();
    }

    private boolean isLoose(Vector3 corner) {
        List<Face> meeting = candidate.facesAt(corner);
        Gradient gradient = new Gradient();
        for (Face face : meeting) {
            estimate.scene.addWall(candidate.wallOf(face).rivalOf(), 1, corner.times(-1), gradient.clear());
            double sine = meeting.stream()
                    .filter(other -> other.wall() != face.wall())
                    .mapToDouble(other ->
                            other.plane().normal().cross(face.plane().normal()).length())
                    .max()
                    .orElse(1);
            if (Math.sqrt(estimate.uncertainty().variance(0, gradient)) > CORNER_SIGMA_METRES * sine) {
                return true;
            }
        }
        return false;
    }

    private boolean isFar(Vector3 corner) {
        List<Face> meeting = candidate.facesAt(corner);
        return meeting.stream()
                        .flatMap(candidate::heardPoints)
                        .allMatch(point -> point.distanceTo(corner) > FARTHEST_CORNER_METRES)
                && meeting.stream()
                        .noneMatch(one -> meeting.stream().anyMatch(other -> candidate.shareEcho(one, other)));
    }

    /** The planes that are no wall of the room, down to those too faint to be kept. */
    private Stream<HeardWall> otherPlanes() {
        return Stream.concat(
                candidate.walls().stream()
                        .filter(wall -> room.faces().stream()
                                .noneMatch(face -> candidate.wallOf(face).rivalOf() == wall.rivalOf())),
                estimate.faint.stream()
                        .filter(plane -> plane.count() > estimate.dimension())
                        .map(plane -> plane.asHeardWall(plane.plane(), candidate.path(), -1)));
    }

    /** Whether a plane takes a corner off the room, but nothing that was heard of the other walls. */
    private boolean cutsCorner(HeardWall wall) {
        Predicate<Vector3> beyond = point -> wall.plane().distanceFrom(point) < -Candidate.SAME_CORNER_METRES;
        return wall.total() > FAINTEST_SHARE * Chance.bestNats(estimate)
                && room.contains(wall.middle())
                && cornersOf(room).anyMatch(beyond)
                && room.faces().stream()
                                .flatMap(candidate::heardPoints)
                                .filter(beyond)
                                .count()
                        <= CHANCE_ECHOES
                && candidate.path().stream().allMatch(place -> wall.plane().distanceFrom(place) > 0);
    }

    /** Well heard, yet neither a wall of the room nor furniture in it. */
    private Stream<HeardWall> unexplainedPlanes() {
        double least = Math.max(
                2 * Chance.leastNats(estimate),
                Math.min(UNEXPLAINED_NATS, UNEXPLAINED_SHARE * Chance.bestNats(estimate)));
        return candidate.walls().stream()
                .limit(estimate.supports.size())
                .filter(wall ->
                        wall.total() > least && !candidate.furnished().accountsFor(wall.rivalOf(), candidate.walls()));
    }

    /** The middle one of the stations that the echoes do not fix, when there are too many. */
    private Stream<Vector3> loosePlaces() {
        BitSet strays = Strays.among(estimate);
        int[] loose = IntStream.range(0, estimate.size())
                .filter(station -> estimate.pings.get(station).size() > 0)
                .filter(station -> strays.get(station)
                        || estimate.matches.get(station).size() < estimate.dimension()
                        || estimate.uncertainty().positionVariance(station) > PINNED_METRES * PINNED_METRES)
                .toArray();
        return loose.length > (1 - LEAST_SHARE_PINNED) * estimate.size()
                ? Stream.of(estimate.place(loose[loose.length / 2]))
                : Stream.empty();
    }

    private Stream<Vector3> unreliableOdometry() {
        boolean jumpy = estimate.jumps.cardinality() > Math.max(FEWEST_JUMPS, MOST_JUMPS_SHARE * estimate.size());
        return estimate.hasOdometry && (jumpy || estimate.roughness > Verdict.WORST_ROUGHNESS)
                ? Stream.of(estimate.place(0))
                : Stream.empty();
    }
}
