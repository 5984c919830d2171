package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.mapping.Squareness;

/** Proposes what can be believed of pairs of walls. A belief is proposed only where the graph's own uncertainty allows it. */
public final class Relations {
    private static final double GATE_SIGMAS = 3;

    /** Walls further than about 5° from parallel or square were not meant to be. */
    private static final double MOST_MISS_RADIANS = 0.09;

    /** When the user says that the walls are square, they are to this. */
    private static final double STATED_RADIANS = 0.0005;

    /** A wall is held against those that were heard within this many keyframes of it. */
    private static final int NEIGHBOUR_KEYFRAMES = 25;

    private static final int MOST_NEIGHBOURS = 2;

    /** A wall heard less often than this may be a corner's echo, which has a direction by chance. */
    private static final int FEWEST_SIGHTINGS = 7;

    /** Two stretches of one wall agree to this, as it bows. */
    private static final double BOW_METRES = 0.004;

    /** No loop is closed over a wider gap, however unsure the path: a cupboard is about this deep. */
    private static final double WIDEST_GAP_METRES = 0.4;

    /** Two stretches that end this near to each other have no room for a partition between them. */
    private static final double ABUTTING_METRES = 0.3;

    /** A graph that holds old keyframes fixed knows nothing of their drift, which grows by about this at each. */
    private static final double DRIFT_METRES = 0.002;

    private Relations() {}

    /** Ties each wall to better ones nearby that it is parallel to, or failing that square to. This holds the heading. */
    public static List<WallFactor> angles(List<Segment> segments, Marginals marginals) {
        List<Segment> ranked = segments.stream()
                .filter(segment -> segment.count() >= FEWEST_SIGHTINGS)
                .sorted(Comparator.comparingInt(segment -> -segment.count()))
                .toList();
        List<WallFactor> factors = new ArrayList<>();
        for (int rank = 0; rank < ranked.size(); rank++) {
            Segment wall = ranked.get(rank);
            ranked.subList(0, rank).stream()
                    .filter(other -> keyframesBetween(wall, other) < NEIGHBOUR_KEYFRAMES
                            && Math.abs(Squareness.miss(
                                            wall.plane().normal(), other.plane().normal()))
                                    < MOST_MISS_RADIANS)
                    .sorted(Comparator.comparing(other -> !isParallel(wall, other)))
                    .map(other -> new AngleFactor(
                            wall.wall(), other.wall(), isParallel(wall, other), Squareness.BUILT_RADIANS))
                    .filter(factor -> marginals.surprise(factor, 0) < GATE_SIGMAS)
                    .limit(MOST_NEIGHBOURS)
                    .forEach(factors::add);
        }
        return factors;
    }

    /** For a user who says that any two walls are parallel or square. */
    public static List<WallFactor> rightAngles(List<Segment> segments) {
        List<WallFactor> factors = new ArrayList<>();
        for (Segment wall : segments) {
            for (Segment other : segments) {
                if (other.wall() < wall.wall()
                        && keyframesBetween(wall, other) < NEIGHBOUR_KEYFRAMES
                        && Math.abs(wall.plane().cosineTo(other.plane())) < MOST_MISS_RADIANS) {
                    factors.add(new AngleFactor(wall.wall(), other.wall(), false, STATED_RADIANS));
                }
            }
        }
        return factors;
    }

    /** Recognises walls that were heard before. A wall that could be either of two is left alone. */
    public static List<WallFactor> closures(List<Segment> segments, Marginals marginals, int firstFree) {
        boolean anyOverhead = segments.stream().anyMatch(Segment::isOverhead);
        List<Segment> walls = segments.stream()
                .filter(segment -> segment.count() >= FEWEST_SIGHTINGS && (segment.isOverhead() || !anyOverhead))
                .toList();
        List<WallFactor> factors = new ArrayList<>();
        for (Segment wall : walls) {
            List<Segment> same = walls.stream()
                    .filter(other -> wall.lastKeyframe() >= firstFree
                            && other.firstKeyframe() < wall.firstKeyframe()
                            && abut(wall, other))
                    .filter(other -> marginals.surprise(closure(wall, other), slack(other, firstFree)) < GATE_SIGMAS)
                    .toList();
            var gaps = same.stream()
                    .mapToDouble(other -> other.plane().distanceFrom(meeting(wall, other)))
                    .summaryStatistics();
            if (!same.isEmpty() && gaps.getMax() - gaps.getMin() < WIDEST_GAP_METRES / 8) {
                Segment best = Collections.max(same, Comparator.comparingInt(Segment::count));
                factors.add(closure(wall, best));
                factors.add(new AngleFactor(wall.wall(), best.wall(), true, BOW_METRES));
            }
        }
        return factors;
    }

    private static double slack(Segment old, int firstFree) {
        return DRIFT_METRES * Math.sqrt(Math.max(0, firstFree - old.lastKeyframe()));
    }

    private static WallFactor closure(Segment wall, Segment other) {
        return new CoplanarFactor(wall.wall(), other.wall(), meeting(wall, other), BOW_METRES);
    }

    private static boolean abut(Segment wall, Segment other) {
        if (wall.plane().cosineTo(other.plane()) < Math.cos(MOST_MISS_RADIANS)) {
            return false;
        }
        Vector3 point = meeting(wall, other);
        double along = other.plane().along().dot(point);
        return Math.abs(other.plane().distanceFrom(point)) < WIDEST_GAP_METRES
                && along > other.start() - ABUTTING_METRES
                && along < other.end() + ABUTTING_METRES;
    }

    /** The point of a wall in the middle of its overlap with another, or its end that is nearest to it. */
    private static Vector3 meeting(Segment wall, Segment other) {
        double start = Math.max(wall.start(), wall.plane().along().dot(other.at(other.start())));
        double end = Math.min(wall.end(), wall.plane().along().dot(other.at(other.end())));
        return wall.at(Math.max(wall.start(), Math.min(wall.end(), (start + end) / 2)));
    }

    private static boolean isParallel(Segment wall, Segment other) {
        return Math.abs(wall.plane().cosineTo(other.plane())) > Math.sqrt(0.5);
    }

    private static int keyframesBetween(Segment wall, Segment other) {
        return Math.max(wall.firstKeyframe() - other.lastKeyframe(), other.firstKeyframe() - wall.lastKeyframe());
    }
}
