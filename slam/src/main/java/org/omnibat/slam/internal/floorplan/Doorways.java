package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;

/** Finds where the robot passed through a wall, or stood under a lintel in one. A table's underside is in no wall. */
public final class Doorways {
    /** The width of an opening is not heard; this is that of a narrow door. */
    private static final double WIDTH_METRES = 0.8;

    private static final double HALF_WALL_METRES = Building.PARTITION_METRES / 2;

    /** Passages this near to each other are through one doorway. */
    private static final double SAME_METRES = 0.7;

    /** A longer step between keyframes may have gone round the wall, or the robot was carried. */
    private static final double LONGEST_STEP_METRES = 0.9;

    /** A lintel is heard from this near to the middle of its wall. */
    private static final double UNDER_LINTEL_METRES = 0.25;

    /** An opening by its two sides. */
    public record Opening(Vector3 from, Vector3 to) {}

    /** A point in the middle of a wall's thickness, and the wall's direction. */
    private record Passage(Vector3 point, Vector3 along) {}

    private Doorways() {}

    /**
     * {@code driven} says of a keyframe whether the robot came straight from the one before, and {@code underLintel}
     * whether it heard a surface overhead at the height of a door.
     */
    public static List<Opening> along(
            List<Vector3> path, IntPredicate driven, IntPredicate underLintel, List<FoundRoom> rooms) {
        List<List<Passage>> doors = new ArrayList<>();
        for (FoundRoom room : rooms) {
            for (int keyframe : room.keyframes()) {
                boolean overhead = underLintel.test(keyframe);
                for (FoundWall wall : room.walls()) {
                    if (wall.trusted()) {
                        passages(path, driven, keyframe, overhead, wall).forEach(passage -> add(passage, doors));
                    }
                }
            }
        }
        return doors.stream().map(Doorways::opening).toList();
    }

    private static List<Passage> passages(
            List<Vector3> path, IntPredicate driven, int keyframe, boolean underLintel, FoundWall wall) {
        Plane plane = wall.plane();
        Vector3 inside = path.get(keyframe);
        double before = plane.distanceFrom(inside);
        List<Vector3> points = new ArrayList<>();
        if (underLintel && before > 0 && before + HALF_WALL_METRES < UNDER_LINTEL_METRES) {
            points.add(plane.foot(inside));
        }
        for (int other : new int[] {keyframe - 1, keyframe + 1}) {
            if (before > 0
                    && before < LONGEST_STEP_METRES
                    && other >= 0
                    && other < path.size()
                    && driven.test(Math.max(keyframe, other))) {
                Vector3 step = path.get(other).minus(inside);
                double after = plane.distanceFrom(path.get(other));
                if (after <= 0 && step.length() < LONGEST_STEP_METRES) {
                    points.add(inside.plus(step.times(before / (before - after))));
                }
            }
        }
        double start = plane.along().dot(wall.corners().get(0)) - WIDTH_METRES / 2;
        double end = plane.along().dot(wall.corners().get(1)) + WIDTH_METRES / 2;
        return points.stream()
                .filter(point ->
                        plane.along().dot(point) > start && plane.along().dot(point) < end)
                .map(point -> new Passage(point.plus(plane.normal().times(HALF_WALL_METRES)), plane.along()))
                .toList();
    }

    private static void add(Passage passage, List<List<Passage>> doors) {
        for (List<Passage> door : doors) {
            if (door.get(0).point.distanceTo(passage.point) < SAME_METRES
                    && Math.abs(door.get(0).along.dot(passage.along)) > Math.sqrt(0.5)) {
                door.add(passage);
                return;
            }
        }
        doors.add(new ArrayList<>(List.of(passage)));
    }

    private static Opening opening(List<Passage> passages) {
        Vector3 centre = Spread.centreOf(passages.stream().map(Passage::point).toList());
        Vector3 half = passages.get(0).along.times(WIDTH_METRES / 2);
        return new Opening(centre.minus(half), centre.plus(half));
    }
}
