package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Reflector;

/** The map as a device hears it. It needs no closed rooms: each wall faces one way, and hides what is behind it. */
final class Plan {
    /** Walls and corners are seldom heard from further. */
    static final double FARTHEST_METRES = 7;

    /** A wall is not heard from nearer than this, and still from this far beyond its end. */
    static final double NEAREST_METRES = 0.1;

    private static final double OVERHANG_METRES = 0.03;

    /** Ends this near to each other make a corner. */
    private static final double JOINED_METRES = 0.15;

    /** A line of sight stops this far before the wall that it ends on. */
    private static final double SHORT_METRES = 0.05;

    /** The nearest few walls say all that there is to say. */
    static final int MOST_AUDIBLE_WALLS = 8;

    /** A doorway's place is often typed by eye, or known only from one passage. */
    private static final double DOORWAY_SLACK_METRES = 0.3;

    /** A room's height is heard to this. */
    static final double HEIGHT_METRES = 0.05;

    private final List<PlanWall> walls = new ArrayList<>();
    private final List<Reflector> reflectors = new ArrayList<>();
    private final List<Doorway> doorways;
    private final List<Obstacle> obstacles;
    private final Landmarks landmarks;
    private final MappedFloor floor;
    private final int[] lines;
    private final double height;
    private final double[] headrooms;

    Plan(RoomMap map) {
        add(map.walls(), true);
        add(map.plan().tentativeWalls(), false);
        floor = new MappedFloor(map);
        doorways = map.plan().doorways();
        obstacles = map.plan().obstacles();
        landmarks = new Landmarks(
                2,
                walls.stream().map(PlanWall::plane).toList(),
                walls.stream().map(PlanWall::middle).toList());
        height = Objects.requireNonNullElse(map.height(), Double.NaN);
        headrooms = map.plan().rooms().stream()
                .map(Room::headroom)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        lines = IntStream.range(0, walls.size())
                .map(wall -> firstInLineWith(walls, wall))
                .toArray();
        IntStream.range(0, walls.size()).mapToObj(Reflector::wall).forEach(reflectors::add);
        for (int first = 0; first < walls.size(); first++) {
            for (int second = 0; second < walls.size(); second++) {
                if (makeCorner(walls.get(first), walls.get(second))) {
                    reflectors.add(new Reflector(first, second));
                }
            }
        }
    }

    private void add(List<Wall> listed, boolean trusted) {
        listed.stream()
                .filter(wall -> wall.corners().size() == 2)
                .forEach(wall -> walls.add(PlanWall.of(wall, trusted)));
    }

    private static boolean makeCorner(PlanWall first, PlanWall second) {
        return first.end().distanceTo(second.start()) < JOINED_METRES
                && first.plane().normal().cross(second.plane().normal()).z() > 0
                && Reflector.isSquare(first.plane(), second.plane());
    }

    private static int firstInLineWith(List<PlanWall> walls, int wall) {
        return IntStream.range(0, wall)
                .filter(other -> walls.get(other).isInLineWith(walls.get(wall)))
                .findFirst()
                .orElse(wall);
    }

    /** The same for walls that continue each other, or are the faces of one partition. It is one of their indices. */
    int lineOf(int wall) {
        return lines[wall];
    }

    /** From floor to ceiling; NaN when the map does not say. */
    double height() {
        return height;
    }

    /** Whether the map has a ceiling like the one heard; empty when either has none. */
    Optional<Boolean> hasCeiling(Levels heard) {
        if (Arrays.stream(headrooms).anyMatch(headroom -> Math.abs(headroom - heard.headroom()) < HEIGHT_METRES)) {
            return Optional.of(true);
        }
        return Double.isNaN(height + heard.height())
                ? Optional.empty()
                : Optional.of(Math.abs(height - heard.height()) < HEIGHT_METRES);
    }

    List<PlanWall> walls() {
        return walls;
    }

    /** The walls, each under its own index, and then the corners. */
    List<Reflector> reflectors() {
        return reflectors;
    }

    MappedFloor floor() {
        return floor;
    }

    List<Doorway> doorways() {
        return doorways;
    }

    List<Obstacle> obstacles() {
        return obstacles;
    }

    double distance(int reflector, Vector3 from) {
        return landmarks.distance(reflectors.get(reflector), from);
    }

    /** The reflectors that a place should hear: its walls, the nearest first, and then their corners. */
    int[] audibleFrom(Vector3 place) {
        List<Integer> audible = new ArrayList<>();
        List<PlanWall> screens = new ArrayList<>();
        for (int index = 0; index < walls.size(); index++) {
            PlanWall wall = walls.get(index);
            double distance = wall.plane().distanceFrom(place);
            double overhang = wall.overhang(place);
            if (wall.trusted() && Math.abs(distance) < FARTHEST_METRES && overhang < FARTHEST_METRES) {
                screens.add(wall);
            }
            if (distance > NEAREST_METRES && distance < FARTHEST_METRES && overhang < OVERHANG_METRES) {
                audible.add(index);
            }
        }
        audible.removeIf(wall -> !sees(place, walls.get(wall).plane().foot(place), screens));
        audible.sort(Comparator.comparingDouble(wall -> distance(wall, place)));
        audible.subList(Math.min(MOST_AUDIBLE_WALLS, audible.size()), audible.size())
                .clear();
        for (int index = walls.size(); index < reflectors.size() && !audible.isEmpty(); index++) {
            Reflector corner = reflectors.get(index);
            if (audible.contains(corner.first())
                    && audible.contains(corner.second())
                    && distance(index, place) < FARTHEST_METRES) {
                audible.add(index);
            }
        }
        return audible.stream().mapToInt(Integer::intValue).toArray();
    }

    boolean sees(Vector3 from, Vector3 target) {
        return sees(from, target, walls);
    }

    private static boolean sees(Vector3 from, Vector3 target, List<PlanWall> screens) {
        Vector3 to = target.plus(from.minus(target).unit().times(SHORT_METRES));
        for (PlanWall screen : screens) {
            if (screen.trusted() && screen.crossing(from, to) != null) {
                return false;
            }
        }
        return true;
    }

    /** Where a straight way leaves a room through a trusted wall; null when it does not. */
    @Nullable
    Vector3 exit(Vector3 from, Vector3 to) {
        for (PlanWall wall : walls) {
            Vector3 point = wall.trusted() && wall.plane().distanceFrom(from) > 0 ? wall.crossing(from, to) : null;
            if (point != null) {
                return point;
            }
        }
        return null;
    }

    boolean hasDoorwayAt(Vector3 point) {
        return doorways.stream()
                .anyMatch(door -> nearestOn(door.from(), door.to(), point).distanceTo(point) < DOORWAY_SLACK_METRES);
    }

    /** The point of a segment that is nearest to a place. */
    static Vector3 nearestOn(Vector3 from, Vector3 to, Vector3 place) {
        Vector3 way = to.minus(from);
        double share = way.dot(place.minus(from)) / Math.max(Double.MIN_NORMAL, way.dot(way));
        return from.plus(way.times(Math.max(0, Math.min(1, share))));
    }
}
