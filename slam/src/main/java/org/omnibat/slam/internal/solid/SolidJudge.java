package org.omnibat.slam.internal.solid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.FoundWall;
import org.omnibat.slam.internal.floorplan.RoomCeiling;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Segment;

/** Closes a flying device's planes into a room, and looks for reasons not to trust it. */
public final class SolidJudge {
    /** A distance is predicted to this. */
    private static final double PREDICTION_METRES = 0.004;

    /** A face is trusted with this much evidence, and this share of the best one's: chance joins more in a long survey. */
    private static final double TRUSTED_NATS = 25;

    private static final double TRUSTED_SHARE = 0.08;

    /** A plane with this much evidence, and so far inside the room, is a wall that the room lacks. */
    private static final double UNEXPLAINED_NATS = 20;

    private static final double INSIDE_METRES = 0.15;

    /** A corner this far beyond all that was heard of its walls is a guess: another wall may come first. */
    private static final double FARTHEST_CORNER_METRES = 3.5;

    /** Two rooms within this of each other both fit. */
    private static final double DECISIVE_NATS = 12;

    /** Corners this near to each other are one. */
    private static final double SAME_METRES = 0.15;

    /** A wall that listeners passed without hearing it, at this share of their places, has a part missing. */
    private static final double MOST_SILENT_SHARE = 0.45;

    /** Heard from a flatter stretch of path than this, a wall may be its mirror image. */
    private static final double FLAT_METRES = 0.03;

    /** A stretch of path that strays less than this from a plane keeps the floor's echo on a wall's track. */
    private static final double LEVEL_METRES = 0.003;

    private final List<Listener> listeners;
    private final List<Segment> segments;
    private final List<Vector3> path;
    private final List<HeardWall> walls = new ArrayList<>();
    private final List<Furnished> rooms;

    public SolidJudge(List<Listener> listeners, List<Segment> segments) {
        this.listeners = listeners;
        this.segments = segments;
        path = listeners.stream().map(Listener::place).toList();
        Map<Integer, Vector3> places =
                listeners.stream().collect(Collectors.toMap(Listener::keyframe, Listener::place));
        for (Segment segment : segments) {
            double[] nats = listeners.stream()
                    .mapToDouble(listener -> Math.log(listener.evidence()
                            .ratio(
                                    segment.plane().distanceFrom(listener.place()),
                                    PREDICTION_METRES * PREDICTION_METRES,
                                    0)))
                    .toArray();
            Set<Integer> own =
                    segment.sightings().stream().map(Sighting::keyframe).collect(Collectors.toSet());
            double total = IntStream.range(0, nats.length)
                    .filter(i -> own.contains(listeners.get(i).keyframe()))
                    .mapToDouble(i -> nats[i])
                    .sum();
            walls.add(new HeardWall(
                    segment.plane(),
                    nats,
                    total,
                    own.stream()
                            .sorted()
                            .map(places::get)
                            .filter(Objects::nonNull)
                            .toList()));
        }
        rooms = walls.isEmpty() ? List.of() : SolidSearch.rooms(walls, path);
    }

    /** The planes of the best room; while there is none, every plane that could be a wall. */
    public List<Plane> planes() {
        return faces().stream().map(Face::plane).toList();
    }

    private List<Face> faces() {
        if (!rooms.isEmpty()) {
            return rooms.get(0).room().faces();
        }
        return IntStream.range(0, walls.size())
                .filter(wall -> !isBehindAnother(walls.get(wall)))
                .mapToObj(wall -> walls.get(wall).patch(wall))
                .toList();
    }

    private boolean isBehindAnother(HeardWall wall) {
        return walls.stream()
                .anyMatch(other -> other.total() > wall.total() / 2
                        && other.plane().distanceFrom(wall.middle()) < -INSIDE_METRES / 2
                        && path.stream().allMatch(place -> other.plane().distanceFrom(place) > 0));
    }

    /** {@code others} are the segments that the submaps found, among which may be one that the room lacks. */
    public Optional<FoundRoom> judge(Marginals marginals, List<Segment> others) {
        List<Face> faces = faces();
        List<Advice> doubts = rooms.isEmpty()
                ? List.of(new Advice("The walls do not close the room yet. Move on towards the open side.", null))
                : doubts(rooms.get(0), others);
        List<FoundWall> found = faces.stream()
                .sorted(Comparator.comparingDouble(SolidJudge::bearing))
                .map(face -> {
                    HeardWall wall = walls.get(face.wall());
                    boolean trusted = doubts.isEmpty()
                            || (!isFaint(wall) && Spread.of(wall.heardFrom(), 3).narrowest() > FLAT_METRES);
                    return FoundWall.of(
                            face.plane(),
                            doubts.isEmpty()
                                    ? face.corners()
                                    : wall.patch(face.wall()).corners(),
                            trusted,
                            segments.get(face.wall()).wall(),
                            Spread.centreOf(wall.heardFrom()),
                            marginals,
                            null);
                })
                .toList();
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new FoundRoom(
                        null,
                        found,
                        List.of(),
                        RoomCeiling.UNHEARD,
                        doubts,
                        List.of(),
                        listeners.stream().mapToInt(Listener::keyframe).toArray()));
    }

    /** Upright walls counter-clockwise, then the floor and the ceiling, so that a wall keeps its id. */
    private static double bearing(Face face) {
        Vector3 normal = face.plane().normal();
        return face.plane().isUpright() ? Math.atan2(normal.y(), normal.x()) : 2 * Math.PI + normal.z();
    }

    private List<Advice> doubts(Furnished best, List<Segment> others) {
        Solid room = best.room();
        return Stream.of(
                        at(
                                rooms.stream()
                                        .filter(other -> other.nats() > best.nats() - DECISIVE_NATS)
                                        .flatMap(other -> cornersOnlyIn(other.room(), room)),
                                "The walls can be joined in more than one way. Ping near the corner in question."),
                        at(
                                room.faces().stream()
                                        .filter(face -> isFaint(walls.get(face.wall())) || isPatchy(face, best))
                                        .map(Face::middle),
                                "One wall was barely heard. Move along it, about a metre away."),
                        at(
                                cornersOf(room).filter(corner -> isFar(corner, room)),
                                "A corner lies far beyond what was heard of its walls. Move towards it."),
                        at(
                                others.stream().flatMap(segment -> unexplained(segment, best)),
                                "A surface was heard that does not fit the room's outline. Ping nearer to it."))
                .flatMap(Function.identity())
                .toList();
    }

    private static Stream<Advice> at(Stream<Vector3> places, String text) {
        return places.limit(1).map(place -> new Advice(text, place));
    }

    private static Stream<Vector3> cornersOf(Solid room) {
        return room.faces().stream().flatMap(face -> face.corners().stream());
    }

    private static Stream<Vector3> cornersOnlyIn(Solid one, Solid other) {
        return cornersOf(one)
                .filter(corner -> cornersOf(other).allMatch(near -> near.distanceTo(corner) > SAME_METRES));
    }

    private boolean isFaint(HeardWall wall) {
        return wall.total()
                < Math.max(
                        TRUSTED_NATS,
                        TRUSTED_SHARE
                                * walls.stream()
                                        .mapToDouble(HeardWall::total)
                                        .max()
                                        .orElse(0));
    }

    private boolean isPatchy(Face face, Furnished room) {
        double[] nats = walls.get(face.wall()).nats();
        int[] abreast = IntStream.range(0, path.size())
                .filter(i -> room.isAudible(face, path.get(i)))
                .toArray();
        return Arrays.stream(abreast).filter(i -> nats[i] < 0).count() > MOST_SILENT_SHARE * abreast.length;
    }

    private boolean isFar(Vector3 corner, Solid room) {
        return room.faces().stream()
                .filter(face -> face.corners().stream().anyMatch(near -> near.distanceTo(corner) < SAME_METRES))
                .flatMap(face -> walls.get(face.wall()).heardFrom().stream().map(face.plane()::foot))
                .allMatch(point -> point.distanceTo(corner) > FARTHEST_CORNER_METRES);
    }

    private Stream<Vector3> unexplained(Segment segment, Furnished room) {
        Set<Integer> own = segment.sightings().stream().map(Sighting::keyframe).collect(Collectors.toSet());
        List<Listener> inside = listeners.stream()
                .filter(listener -> own.contains(listener.keyframe()))
                .filter(listener -> room.room()
                        .contains(segment.plane()
                                .foot(listener.place())
                                .plus(segment.plane().normal().times(INSIDE_METRES))))
                .toList();
        double nats = inside.stream()
                .mapToDouble(listener -> Math.log(listener.evidence()
                        .ratio(
                                segment.plane().distanceFrom(listener.place()),
                                PREDICTION_METRES * PREDICTION_METRES,
                                0)))
                .sum();
        boolean furniture = room.furniture().stream()
                .anyMatch(piece ->
                        piece.plane().normal().distanceTo(segment.plane().normal()) < SAME_METRES);

        return nats > UNEXPLAINED_NATS
                        && !furniture
                        && Spread.of(inside.stream().map(Listener::place).toList(), 3)
                                        .narrowest()
                                > LEVEL_METRES
                ? Stream.of(segment.plane().foot(inside.get(inside.size() / 2).place()))
                : Stream.empty();
    }
}
