package org.omnibat.slam.internal.recovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.graph.Fracture;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Fitted;
import org.omnibat.slam.internal.revision.Hearing;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Revision;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Repair;

/** Lays the path after a {@link Fracture} on the path before it, so that each part hears the walls of the other. */
final class Rejoining {
    /** Each part is taken for so many keyframes, which keeps to about one room, and by so many of its best walls. */
    private static final int KEYFRAMES = 60;

    private static final int MOST_WALLS = 6;

    /** Two walls fix a place when they are at least 30° from parallel. */
    private static final double LEAST_SINE = 0.5;

    /** Two pairs of walls make the same angle when it agrees to this. */
    private static final double SAME_RADIANS = 0.04;

    /** A wall of the other part is predicted to this. */
    private static final double PREDICTION_METRES = 0.015;

    /** A symmetric room fits several ways, each this nearly as well as the best. The walls' strengths must then decide. */
    private static final double NEARLY_AS_MUCH = 0.7;

    private static final int MOST_MOVES = 4;

    /** A robot is seldom carried far: each metre of a move counts this much against it. */
    private static final double NATS_PER_METRE = 0.3;

    /** Two walls are laid on each other when they come this near. */
    private static final double SAME_WALL_METRES = 0.05;

    /** Two moves that end this near to each other are one; a turn counts as a way of this length a radian. */
    private static final double SAME_METRES = 0.3;

    private static final double METRES_PER_RADIAN = 1;

    /** Unless the robot was moved, the best move seldom multiplies the evidence by this. */
    private static final double SEVERED_FACTOR = 7;

    /** A move must multiply the evidence by this, and add this much. */
    private static final double GAIN_FACTOR = 1.5;

    private static final double LEAST_GAIN_NATS = 40;

    /** The walls of a room fall silent within so many keyframes of its doorway. */
    private static final int DOORWAY_KEYFRAMES = 4;

    private final Hearing hearing;
    private final List<Pose> poses;

    private final Part earlier;
    private final Part later;

    private record Part(int from, int to, List<Plane> walls) {
        static Part of(int from, int to, List<Segment> segments) {
            ToLongFunction<Segment> heard = segment -> segment.sightings().stream()
                    .filter(sighting -> sighting.keyframe() >= from && sighting.keyframe() < to)
                    .count();
            return new Part(
                    from,
                    to,
                    segments.stream()
                            .filter(segment ->
                                    2 * heard.applyAsLong(segment) > Math.min(KEYFRAMES / 2, segment.count()))
                            .sorted(Comparator.comparingLong(heard).reversed())
                            .limit(MOST_WALLS)
                            .map(Segment::plane)
                            .toList());
        }
    }

    private Rejoining(Fracture fracture, Fitted fitted, Hearing hearing) {

        this.hearing = hearing;
        poses = fitted.values().poses();
        List<Segment> segments = fitted.segments();
        earlier = Part.of(Math.max(0, fracture.first() - KEYFRAMES), fracture.first(), segments);
        later = Part.of(fracture.last(), Math.min(poses.size(), fracture.last() + KEYFRAMES), segments);
    }

    /**
     * The ways to mend one fracture.
     *
     * @param starts each with the odometry cut and the later part moved, the likeliest move first
     * @param severed whether the parts, as they lie, have next to no wall in common
     */
    record Options(List<Snapshot> starts, boolean severed) {}

    /** Those of each fracture that can be mended, the most needed first. */
    static Stream<Options> options(Snapshot survey, Estimate estimate) {
        Snapshot snapshot = survey.after(estimate).withoutSlips();
        Fitted fitted = Revision.stitched(snapshot);
        Hearing hearing = new Hearing(snapshot);
        return Fracture.among(fitted.segments()).stream()
                .filter(fracture -> !isDoorway(fracture, snapshot.known()))
                .map(fracture -> new Rejoining(fracture, fitted, hearing).options(snapshot))
                .filter(options -> !options.starts.isEmpty())
                .sorted(Comparator.comparing(options -> !options.severed));
    }

    /** Whether the path leaves or enters a room there, by a wall that is trusted. */
    private static boolean isDoorway(Fracture fracture, Estimate estimate) {
        List<Vector3> path = estimate
                .placements()
                .subList(
                        Math.max(0, fracture.first() - DOORWAY_KEYFRAMES),
                        Math.min(estimate.placements().size(), fracture.last() + DOORWAY_KEYFRAMES))
                .stream()
                .map(placement -> placement.pose().position())
                .toList();
        return estimate.rooms().stream()
                .anyMatch(room -> room.ring()
                                .filter(ring -> path.stream().anyMatch(ring::contains)
                                        && !path.stream().allMatch(ring::contains))
                                .isPresent()
                        && room.walls().stream()
                                .anyMatch(wall -> wall.trusted()
                                        && path.stream()
                                                .anyMatch(place -> wall.plane().distanceFrom(place) < 0)));
    }

    private Options options(Snapshot snapshot) {
        List<Transform> moves = new ArrayList<>();
        for (int a = 0; a < later.walls.size(); a++) {
            for (Plane other : later.walls.subList(0, a)) {
                addMoves(later.walls.get(a), other, moves);
            }
        }
        double[] nats = moves.stream().mapToDouble(this::nats).toArray();
        double unmoved = nats(Transform.IDENTITY);
        double best = Arrays.stream(nats).max().orElse(0);
        double least = Math.max(GAIN_FACTOR * unmoved + LEAST_GAIN_NATS, NEARLY_AS_MUCH * best);
        List<Transform> distinct = new ArrayList<>();
        IntStream.range(0, nats.length)
                .filter(move -> nats[move] > least)
                .boxed()
                .sorted(Comparator.comparingDouble(move -> -nats[move]))
                .map(moves::get)
                .filter(move -> distinct.stream()
                        .noneMatch(other -> apart(move.apply(poses.get(later.from)), other.apply(poses.get(later.from)))
                                < SAME_METRES))
                .limit(MOST_MOVES)
                .forEachOrdered(distinct::add);
        distinct.sort(Comparator.comparingDouble(
                move -> NATS_PER_METRE * apart(move.apply(poses.get(later.from)), poses.get(later.from))
                        - natsOfStrengths(snapshot.keyframes(), move)));
        return new Options(
                distinct.stream().map(move -> start(snapshot, move)).toList(), best > SEVERED_FACTOR * unmoved);
    }

    /** The evidence that the walls which a move lays on each other echo alike. */
    private double natsOfStrengths(List<Keyframe> keyframes, Transform move) {
        Vector3 place = poses.get(earlier.to - 1).position();
        List<Plane> counted = new ArrayList<>();
        double nats = 0;
        for (Plane wall : earlier.walls) {
            if (counted.stream().noneMatch(other -> isSame(wall, other, place))) {
                counted.add(wall);
                Optional<WallStrength> after = later.walls.stream()
                        .filter(other -> isSame(wall, move.apply(other), place))
                        .findFirst()
                        .flatMap(other -> WallStrength.of(other, keyframes, poses, later.from, later.to));
                nats += WallStrength.of(wall, keyframes, poses, earlier.from, earlier.to)
                        .flatMap(before -> after.map(before::natsForSame))
                        .orElse(0.0);
            }
        }
        return nats;
    }

    private static boolean isSame(Plane wall, Plane other, Vector3 place) {
        return Math.abs(angle(wall, other)) < SAME_RADIANS
                && Math.abs(wall.distanceFrom(place) - other.distanceFrom(place)) < SAME_WALL_METRES;
    }

    private static double apart(Pose first, Pose second) {
        return first.position().distanceTo(second.position())
                + METRES_PER_RADIAN * Math.abs(Transform.wrapped(first.yaw() - second.yaw()));
    }

    /** Those that lay two later walls on two earlier ones. */
    private void addMoves(Plane first, Plane second, List<Transform> moves) {
        for (Plane ontoFirst : earlier.walls) {
            for (Plane ontoSecond : earlier.walls) {
                double sine = ontoFirst.normal().cross(ontoSecond.normal()).z();
                double yaw = angle(first, ontoFirst);
                double miss = Transform.wrapped(angle(second, ontoSecond) - yaw);
                if (Math.abs(sine) > LEAST_SINE && Math.abs(miss) < SAME_RADIANS) {
                    Vector3 pivot = poses.get((later.from + later.to) / 2).position();
                    Vector3 moved = ontoSecond
                            .along()
                            .times(-(ontoFirst.offset() - first.distanceFrom(pivot)) / sine)
                            .plus(ontoFirst.along().times((ontoSecond.offset() - second.distanceFrom(pivot)) / sine));
                    moves.add(Transform.taking(Transform.pose(pivot, 0), Transform.pose(moved, yaw + miss / 2)));
                }
            }
        }
    }

    private static double angle(Plane from, Plane to) {
        return Math.atan2(from.normal().cross(to.normal()).z(), from.cosineTo(to));
    }

    private double nats(Transform move) {
        Transform back = Transform.taking(move.apply(poses.get(0)), poses.get(0));
        return heard(earlier.walls, later, move) + heard(later.walls, earlier, back);
    }

    /** The evidence of a part, once it is moved, for some walls. */
    private double heard(List<Plane> walls, Part part, Transform move) {
        List<Vector3> places = poses.subList(part.from, part.to).stream()
                .map(pose -> move.apply(pose.position()))
                .toList();
        return walls.stream()
                .mapToDouble(wall -> Run.best(IntStream.range(0, places.size())
                                .mapToDouble(at -> heard(wall, part.from + at, places.get(at)))
                                .toArray())
                        .nats())
                .sum();
    }

    private double heard(Plane wall, int keyframe, Vector3 place) {
        return Math.log(
                hearing.evidence(keyframe).ratio(wall.distanceFrom(place), PREDICTION_METRES * PREDICTION_METRES, 0));
    }

    /** The first keyframe that hears the walls better once it is moved. */
    private int firstMoved(Transform move) {
        List<Plane> walls = Stream.concat(
                        earlier.walls.stream(), later.walls.stream().map(move::apply))
                .toList();
        int best = later.from;
        double gain = 0;
        double most = 0;
        for (int keyframe = later.from - 1; keyframe >= earlier.to; keyframe--) {
            Vector3 place = poses.get(keyframe).position();
            for (Plane wall : walls) {
                gain += heard(wall, keyframe, move.apply(place)) - heard(wall, keyframe, place);
            }
            best = gain > most ? keyframe : best;
            most = Math.max(most, gain);
        }
        return best;
    }

    private Snapshot start(Snapshot snapshot, Transform move) {
        int cut = firstMoved(move);
        List<Placement> placements = IntStream.range(0, poses.size())
                .mapToObj(keyframe -> new Placement(
                        keyframe < cut ? poses.get(keyframe) : move.apply(poses.get(keyframe)), 0, true, false))
                .toList();
        Repair repair = snapshot.known().repair().withCutAt(snapshot.keyframes().get(cut));
        return new Snapshot(
                snapshot.options(),
                snapshot.keyframes(),
                placements,
                Estimate.empty(snapshot.options()).with(repair),
                0);
    }
}
