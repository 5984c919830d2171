package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Furnished;
import org.omnibat.slam.internal.room.HeardWall;
import org.omnibat.slam.internal.room.Plane;
import org.omnibat.slam.internal.room.Room;
import org.omnibat.slam.internal.room.Route;

/** Looks for reasons not to trust the best closed room. Each is given as advice, with the place that is in question. */
final class Doubts {
    /** Another room is a rival when a corner of one is this far from all of the other's. */
    private static final double SAME_CORNER_METRES = 0.2;

    /** A corner is known when its standard deviation is below this. */
    private static final double CORNER_SIGMA_METRES = 0.06;

    /** Silence beyond what was heard of a wall, where the room says that it is audible. */
    private static final double MOST_SILENCE_NATS = 7;

    /** The share of the stations that must be fixed by echoes in every direction, and how well. */
    private static final double LEAST_SHARE_PINNED = 0.85;

    private static final double PINNED_METRES = 0.02;

    /** The share of a wall's echoes that may come from where the room says that it is not audible. */
    private static final double MOST_STRAY_SHARE = 0.3;

    /** A wall of a closed room needs this many times the evidence that keeps it in the estimate. */
    private static final double FAINT_FACTOR = 1.5;

    /** So many of a room's echoes may be clutter. */
    private static final int CHANCE_ECHOES = 2;

    /** No amount of silence elsewhere excuses more than this at a wall's end. */
    private static final double MOST_EXCUSED_NATS = 12;

    private final Estimate estimate;
    private final List<HeardWall> walls;
    private final List<Furnished> rooms;
    private final Room room;
    private final List<Vector3> path;
    private final List<Advice> found = new ArrayList<>();

    Doubts(Estimate estimate, List<HeardWall> walls, List<Furnished> rooms) {
        this.estimate = estimate;
        this.walls = walls;
        this.rooms = rooms;
        room = rooms.get(0).room();
        path = estimate.path();
    }

    List<Advice> all() {
        loosePath();
        rivalRoom();
        double usualSilence = Math.min(
                MOST_EXCUSED_NATS,
                room.faces().stream().mapToDouble(this::deepestLull).max().orElse(0));
        for (Face face : room.faces()) {
            weakWall(face);
            silentEnds(face, MOST_SILENCE_NATS + usualSilence);
            looseCorners(face);
        }
        IntStream.range(0, walls.size()).forEach(this::unexplainedPlane);
        estimate.faint.stream()
                .filter(plane -> plane.count() > estimate.dimension())
                .map(plane -> plane.asHeardWall(plane.plane(), path, -1))
                .forEach(this::cutsCorner);
        return found;
    }

    private void loosePath() {
        BitSet strays = Strays.among(estimate);
        long pinned = IntStream.range(0, estimate.size())
                .filter(station -> estimate.pings.get(station).size() == 0
                        || (!strays.get(station)
                                && estimate.matches.get(station).size() >= estimate.dimension()
                                && estimate.uncertainty().positionVariance(station) < PINNED_METRES * PINNED_METRES))
                .count();
        if (pinned < LEAST_SHARE_PINNED * estimate.size()) {
            found.add(new Advice(
                    "Parts of the path hear too few walls. Drive them again, with pings closer together.", null));
        }
    }

    private void rivalRoom() {
        rooms.stream()
                .filter(other -> other.nats() > rooms.get(0).nats() - Verdict.DECISIVE_NATS)
                .flatMap(other -> Stream.concat(cornersOnlyIn(room, other.room()), cornersOnlyIn(other.room(), room)))
                .findFirst()
                .ifPresent(corner -> found.add(new Advice(
                        "The walls can be joined in more than one way. Ping near the corner in question.", corner)));
    }

    private static Stream<Vector3> cornersOnlyIn(Room one, Room other) {
        return cornersOf(one)
                .filter(corner -> cornersOf(other).allMatch(near -> near.distanceTo(corner) > SAME_CORNER_METRES));
    }

    private static Stream<Vector3> cornersOf(Room room) {
        return room.faces().stream().flatMap(face -> face.corners().stream());
    }

    private void weakWall(Face face) {
        HeardWall wall = walls.get(face.wall());
        long stray = wall.heardFrom().stream()
                .filter(place -> !room.isAudible(face, place))
                .count();
        boolean faint = estimate.supports.get(wall.rivalOf()).total() < FAINT_FACTOR * estimate.leastNats();
        if (faint || stray > MOST_STRAY_SHARE * wall.heardFrom().size()) {
            found.add(new Advice("One wall was barely heard. Drive along it, about a metre away.", face.middle()));
        }
    }

    /** The worst run of silence from a part of the wall that was heard at other times: the speaker's doing. */
    private double deepestLull(Face face) {
        HeardWall wall = walls.get(face.wall());
        Vector3 along = face.plane().along();
        double first = along.dot(wall.start());
        double last = along.dot(wall.end());
        double lull = 0;
        double deepest = 0;
        for (int station = 0; station < path.size(); station++) {
            double abreast = along.dot(path.get(station));
            if (abreast > first && abreast < last && rooms.get(0).isAudible(face, path.get(station))) {
                lull = Math.max(0, lull - wall.nats()[station]);
                deepest = Math.max(deepest, lull);
            }
        }
        return deepest;
    }

    /** Silence between two heard parts is a door or a cupboard; silence at an end may hide another wall. */
    private void silentEnds(Face face, double mostNats) {
        HeardWall wall = walls.get(face.wall());
        List<Vector3> axes = estimate.dimension() == 2
                ? List.of(face.plane().along())
                : List.of(face.plane().along(), face.plane().across());
        for (Vector3 axis : axes) {
            for (Vector3 outward : List.of(axis, axis.times(-1))) {
                List<Integer> inward = IntStream.range(0, path.size())
                        .filter(station -> rooms.get(0).isAudible(face, path.get(station)))
                        .boxed()
                        .sorted(Comparator.comparingDouble(station -> -outward.dot(path.get(station))))
                        .toList();
                double nats = 0;
                for (int station : inward) {
                    nats += wall.nats()[station];
                    if (nats < -mostNats && !isCornerHeard(face, outward)) {
                        found.add(new Advice(
                                "A wall falls silent before its corner. Ping near that corner.",
                                face.plane().foot(path.get(inward.get(0)))));
                        break;
                    }
                }
            }
        }
    }

    /** The echo of a square corner comes from the very edge, so it shows that both walls reach that far. */
    private boolean isCornerHeard(Face face, Vector3 outward) {
        return room.faces().stream()
                .filter(other -> other.plane().normal().dot(outward) > Claims.HIDING_COSINE && meets(face, other))
                .anyMatch(other -> estimate.scene
                        .bounces()
                        .contains(new Route(Math.min(face.wall(), other.wall()), Math.max(face.wall(), other.wall()))));
    }

    private static boolean meets(Face face, Face other) {
        return face.corners().stream().anyMatch(corner -> touches(other, corner));
    }

    private static boolean touches(Face face, Vector3 corner) {
        return face.corners().stream().anyMatch(own -> own.distanceTo(corner) < SAME_CORNER_METRES);
    }

    private void looseCorners(Face face) {
        int wall = walls.get(face.wall()).rivalOf();
        Gradient gradient = new Gradient();
        for (Vector3 corner : face.corners()) {
            estimate.scene.addWall(wall, 1, corner.times(-1), gradient.clear());
            double sine = room.faces().stream()
                    .filter(other -> other.wall() != face.wall() && touches(other, corner))
                    .mapToDouble(other ->
                            other.plane().normal().cross(face.plane().normal()).length())
                    .min()
                    .orElse(1);
            if (Math.sqrt(estimate.uncertainty().variance(0, gradient)) > CORNER_SIGMA_METRES * sine) {
                found.add(new Advice("A corner is not well placed yet. Ping nearer to it.", corner));
            }
        }
    }

    /** A plane that is no wall of the room: one that could be another, or a well-heard one that is no furniture. */
    private void unexplainedPlane(int index) {
        HeardWall wall = walls.get(index);
        if (room.faces().stream().anyMatch(face -> walls.get(face.wall()).rivalOf() == wall.rivalOf())) {
            return;
        }
        if (!cutsCorner(wall)
                && index == wall.rivalOf()
                && estimate.isStrong(index)
                && !rooms.get(0).accountsFor(index, walls)) {
            found.add(new Advice(
                    "A surface was heard that does not fit the room's outline. Ping nearer to it.", wall.middle()));
        }
    }

    /** Whether a plane takes a corner off the room, but nothing that was heard of the other walls. */
    private boolean cutsCorner(HeardWall wall) {
        Plane plane = wall.plane();
        List<Vector3> heard = room.faces().stream()
                .flatMap(face -> walls.get(face.wall()).heardFrom().stream().map(face.plane()::foot))
                .toList();
        boolean cuts = room.contains(wall.middle())
                && cornersOf(room).anyMatch(corner -> plane.distanceFrom(corner) < -SAME_CORNER_METRES)
                && heard.stream()
                                .filter(foot -> plane.distanceFrom(foot) < -SAME_CORNER_METRES)
                                .count()
                        <= CHANCE_ECHOES
                && path.stream().allMatch(place -> plane.distanceFrom(place) > 0);
        if (cuts) {
            found.add(new Advice("A faint wall may cut across a corner. Ping nearer to it.", wall.middle()));
        }
        return cuts;
    }
}
