package org.omnibat.tools.sim.motion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.motion.Wanderer.Style;
import org.omnibat.tools.sim.room.Outline;
import org.omnibat.tools.sim.room.Room;

/** Ways to drive through a room. */
public enum Drive {
    /** Smooth curves through the whole room. */
    ROAM,
    /** Tight curves within about two metres, with stops and turns on the spot. */
    CIRCLE,
    /** One straight line. */
    STRAIGHT,
    /** No motion at all. */
    STAND,
    /** Stands at one place for most of the pings, and roams for the rest. */
    PARK,
    /** Drives up and down the longest wall for most of the pings, then roams. */
    FOLLOW_WALL;

    private static final double STEP_METRES = 0.145;
    private static final double STEP_SPREAD = 0.27;
    private static final double STOP_CHANCE = 0.08;
    private static final double MOST = 0.65;
    private static final double WALL_GAP_METRES = 0.5;

    /** The true pose at each ping. */
    public List<Pose> through(Room room, int pings, RandomGenerator random) {
        Pose start = Wanderer.somewhereIn(room, random);
        return switch (this) {
            case ROAM -> roam(room, start, pings, random);
            case CIRCLE -> circle(room, start, pings, random);
            case STRAIGHT -> straight(room, start, pings);
            case STAND -> Collections.nCopies(pings, start);
            case PARK -> park(room, start, pings, random);
            case FOLLOW_WALL -> followWall(room, start, pings, random);
        };
    }

    private static List<Pose> roam(Room room, Pose start, int pings, RandomGenerator random) {
        Wanderer robot = new Wanderer(room, Style.ROAMING, start, random);
        List<Pose> path = new ArrayList<>();
        while (path.size() < pings) {
            path.add(robot.advance(STEP_METRES * (1 + random.nextDouble(-STEP_SPREAD, STEP_SPREAD))));
        }
        return path;
    }

    private static List<Pose> circle(Room room, Pose start, int pings, RandomGenerator random) {
        Wanderer robot = new Wanderer(room, Style.CIRCLING, start, random);
        double step = random.nextDouble(0.14, 0.2);
        List<Pose> path = new ArrayList<>();
        while (path.size() < pings) {
            if (random.nextDouble() < STOP_CHANCE) {
                Pose here = robot.pose();
                path.add(Angles.pose(here.position(), here.yaw() + random.nextDouble(-1.5, 1.5)));
            } else {
                // Two half steps make an arc, whose chord is not the heading at either end.
                robot.advance(step / 2);
                path.add(robot.advance(step / 2));
            }
        }
        return path;
    }

    private static List<Pose> straight(Room room, Pose start, int pings) {
        Vector3 forward = new Vector3(1, 0, 0).turned(start.yaw());
        Vector3 from = lastClear(room, start.position(), forward.times(-1));
        Vector3 span = lastClear(room, start.position(), forward).minus(from);
        return IntStream.range(0, pings)
                .mapToObj(i -> Angles.pose(from.plus(span.times((double) i / pings)), start.yaw()))
                .toList();
    }

    private static List<Pose> park(Room room, Pose start, int pings, RandomGenerator random) {
        int parked = (int) (MOST * pings);
        List<Pose> path = roam(room, start, pings - parked, random);
        int where = random.nextBoolean() ? 0 : random.nextInt(path.size());
        path.addAll(where, Collections.nCopies(parked, path.get(where)));
        return path;
    }

    private static List<Pose> followWall(Room room, Pose start, int pings, RandomGenerator random) {
        Outline outline = room.outline();
        int wall = IntStream.range(0, outline.size())
                .boxed()
                .max(Comparator.comparingDouble(i -> outline.side(i).length()))
                .orElseThrow();
        Vector3 step = outline.side(wall).unit().times(STEP_METRES);
        Vector3 inward = new Vector3(0, WALL_GAP_METRES + random.nextDouble(0.1, 0.5), start.z());
        Vector3 place =
                outline.corner(wall).plus(outline.side(wall).times(0.5)).plus(inward.turned(Angles.headingOf(step)));
        List<Pose> path = new ArrayList<>();
        while (path.size() < MOST * pings) {
            step = room.clearance(place.plus(step)) < WALL_GAP_METRES ? step.times(-1) : step;
            place = place.plus(step);
            path.add(Angles.pose(place, Angles.headingOf(step)));
        }
        path.addAll(roam(room, path.get(path.size() - 1), pings - path.size(), random));
        return path;
    }

    private static Vector3 lastClear(Room room, Vector3 from, Vector3 direction) {
        Vector3 step = direction.times(STEP_METRES);
        Vector3 place = from;
        while (room.clearance(place.plus(step)) >= WALL_GAP_METRES) {
            place = place.plus(step);
        }
        return place;
    }
}
