package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.FoundWall;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.ranges.uniqueness.Clues;
import org.omnibat.slam.internal.ranges.uniqueness.Layout;
import org.omnibat.slam.internal.ranges.uniqueness.Uniqueness;
import org.omnibat.slam.internal.sorting.symmetry.Crossings;

/** Asks of a lone room the same test as the paper's solver, with what the echoes and the odometry add to bare distances. */
public final class Ambiguities {
    /** Odometry can make a straight path seem to stray this far from its line. */
    private static final double PATH_SIGMA_METRES = 0.03;

    private static final double RANGE_METRES = 0.002;

    /** A wall or a corner that was heard this often takes part. */
    private static final int FEWEST_SIGHTINGS = 7;

    /** The test needs no more places than this. */
    private static final int MOST_PLACES = 200;

    private static final Ambiguity MIRRORED_PATH = new Ambiguity(
            "mirrored-path",
            "The room, or an arm of it, is symmetric, and the path may have crossed its middle or turned back there. Cross the middle squarely, or supply odometry.");

    /** Over so many steps at once, a smooth path could have gone anywhere. */
    private static final double GAP_STEPS = 4;

    /** Walls within about 1° of facing each other mirror a path well enough to mislead. */
    private static final double FACING_COSINE = 0.9998;

    /** A wall with a corner further than this behind another makes the room other than convex. */
    private static final double BEHIND_METRES = 0.15;

    private final Snapshot snapshot;
    private final Refit refit;
    private final List<FoundWall> walls = new ArrayList<>();
    private final List<Segment> segments = new ArrayList<>();
    private final int[] places;

    private Ambiguities(FoundRoom room, Snapshot snapshot, Refit refit) {
        this.snapshot = snapshot;
        this.refit = refit;
        for (Segment segment : refit.fitted().segments()) {
            room.walls().stream()
                    .filter(wall -> wall.plane().equals(segment.plane()) && segment.count() >= FEWEST_SIGHTINGS)
                    .forEach(wall -> {
                        walls.add(wall);
                        segments.add(segment);
                    });
        }
        places = Arrays.stream(room.keyframes())
                .filter(keyframe ->
                        !snapshot.isBlind() || refit.placements().get(keyframe).firm())
                .toArray();
    }

    static FoundRoom added(FoundRoom room, Snapshot snapshot, Refit refit) {
        Ambiguities test = new Ambiguities(room, snapshot, refit);
        if (test.walls.isEmpty() || test.places.length < FEWEST_SIGHTINGS) {
            return room;
        }
        boolean blind = snapshot.isBlind();
        List<Ambiguity> found = test.byUniqueness(blind).stream()
                .filter(ambiguity -> !ambiguity.kind().equals("mirrored-wall")
                        || test.walls.stream().noneMatch(FoundWall::trusted))
                .toList();
        return room.with(
                found.isEmpty() && blind && room.isClosed() && test.mayFold() ? List.of(MIRRORED_PATH) : found);
    }

    private List<Ambiguity> byUniqueness(boolean blind) {
        int stride = 1 + places.length / MOST_PLACES;
        int[] sample = IntStream.range(0, places.length)
                .filter(i -> i % stride == 0)
                .map(i -> places[i])
                .toArray();
        boolean[][] heard = new boolean[sample.length][walls.size()];
        List<Wall> named = new ArrayList<>();
        for (int column = 0; column < walls.size(); column++) {
            FoundWall wall = walls.get(column);
            named.add(new Wall(
                    "w" + column,
                    wall.plane().normal(),
                    wall.plane().offset(),
                    wall.offsetSigma(),
                    wall.angleSigma(),
                    wall.corners()));
            for (Sighting sighting : segments.get(column).sightings()) {
                int row = Arrays.binarySearch(sample, sighting.keyframe());
                if (row >= 0) {
                    heard[row][column] = true;
                }
            }
        }
        boolean square = snapshot.options().rightAngles();
        Clues clues =
                blind ? Clues.withoutOdometry(square, heardAngles()) : Clues.withOdometry(PATH_SIGMA_METRES, square);
        return Uniqueness.judge(new Layout(snapshot.dimension(), named, path(sample), heard, RANGE_METRES), clues);
    }

    private List<Vector3> path(int[] keyframes) {
        return Arrays.stream(keyframes).mapToObj(refit.fitted().values()::place).toList();
    }

    private List<Clues.Angle> heardAngles() {
        Map<Reflector, Long> counts = refit.fitted().graph().sightings().stream()
                .collect(Collectors.groupingBy(Sighting::reflector, Collectors.counting()));
        List<Clues.Angle> angles = new ArrayList<>();
        for (int a = 0; a < walls.size(); a++) {
            for (int b = 0; b < walls.size(); b++) {
                if (a != b
                        && counts.getOrDefault(
                                        new Reflector(
                                                segments.get(a).wall(),
                                                segments.get(b).wall()),
                                        0L)
                                >= FEWEST_SIGHTINGS) {
                    angles.add(new Clues.Angle(
                            a,
                            b,
                            Math.hypot(walls.get(a).angleSigma(), walls.get(b).angleSigma())));
                }
            }
        }
        return angles;
    }

    /** Between facing walls the path may fold where the motion cannot tell: in an arm of the room, or in a gap. */
    private boolean mayFold() {
        List<Vector3> path = path(places);
        if (hasFacingWalls(walls) && (!isConvex() || hasGap(path))) {
            return true;
        }
        return Crossings.leaveDoubt(
                path,
                Arrays.stream(places)
                        .mapToObj(keyframe ->
                                snapshot.keyframes().get(keyframe).echoes().ranges())
                        .toList(),
                walls.stream().map(FoundWall::plane).toList(),
                snapshot.dimension());
    }

    private boolean hasGap(List<Vector3> path) {
        double[] steps = IntStream.range(1, path.size())
                .mapToDouble(i -> path.get(i).distanceTo(path.get(i - 1)))
                .sorted()
                .toArray();
        return steps[steps.length - 1] > GAP_STEPS * steps[steps.length / 2]
                || IntStream.range(1, places.length).anyMatch(i -> places[i] - places[i - 1] > GAP_STEPS);
    }

    private boolean isConvex() {
        return walls.stream()
                .allMatch(wall -> walls.stream()
                        .allMatch(
                                other -> wall.plane().distanceFrom(Spread.centreOf(other.corners())) > -BEHIND_METRES));
    }

    public static boolean hasFacingWalls(List<FoundWall> walls) {
        return walls.stream()
                .filter(wall -> wall.plane().isUpright())
                .anyMatch(wall ->
                        walls.stream().anyMatch(other -> wall.plane().cosineTo(other.plane()) < -FACING_COSINE));
    }
}
