package org.omnibat.tools.sim.motion;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Room;

/** A robot that steers from one goal to the next, prefers places that it has not seen, and keeps off the walls. */
public final class Wanderer {
    /**
     * How a robot drives.
     *
     * @param radiansPerMetre its sharpest ordinary turn
     * @param reachMetres how far from its start it goes
     */
    public record Style(double radiansPerMetre, double reachMetres) {
        public static final Style ROAMING = new Style(2.7, Double.POSITIVE_INFINITY);
        public static final Style CIRCLING = new Style(5, 1.1);
    }

    private static final double CLEARANCE_METRES = 0.55;
    private static final double GOAL_REACHED_METRES = 0.45;
    private static final double STEEPEST_CLIMB = 0.5;
    private static final double WOBBLE_RADIANS_PER_ROOT_METRE = 0.1;
    private static final double DODGE_RADIANS = 0.15;
    private static final double LOOK_STEP_METRES = 0.2;
    private static final int GOALS_COMPARED = 4;
    private static final int TRIES = 200;
    private static final int PLACES_REMEMBERED = 100;

    private final Room room;
    private final Style style;
    private final RandomGenerator random;
    private final double clearance;
    private final Vector3 home;
    private final Deque<Vector3> visited = new ArrayDeque<>();
    private Pose pose;
    private Vector3 goal;
    private double patienceMetres;

    public Wanderer(Room room, Style style, Pose start, RandomGenerator random) {
        this.room = room;
        this.style = style;
        this.random = random;
        pose = start;
        home = start.position();
        goal = home;
        clearance = Math.min(CLEARANCE_METRES, 0.6 * room.clearance(home));
    }

    /** The clearest of a few places, facing anywhere, with the device at the height of a small robot's back. */
    public static Pose somewhereIn(Room room, RandomGenerator random) {
        double height = random.nextDouble(0.1, 0.5);
        Vector3 best = room.pointNear(random, height);
        for (int i = 0; i < TRIES && room.clearance(best) < CLEARANCE_METRES / 0.6; i++) {
            Vector3 other = room.pointNear(random, height);
            best = room.clearance(other) > room.clearance(best) ? other : best;
        }
        return Angles.pose(best, random.nextDouble(2 * Math.PI));
    }

    public Pose pose() {
        return pose;
    }

    /** Drives on by a short step. */
    public Pose advance(double metres) {
        patienceMetres -= metres;
        if (patienceMetres < 0 || goal.distanceTo(pose.position()) < GOAL_REACHED_METRES) {
            chooseGoal();
        }
        Vector3 toGoal = goal.minus(pose.position());
        double turn = limit(Angles.wrap(Angles.headingOf(toGoal) - pose.yaw()), style.radiansPerMetre() * metres);
        double wobble = WOBBLE_RADIANS_PER_ROOT_METRE * Math.sqrt(metres) * random.nextGaussian();
        double climb = limit(2 * toGoal.z() / Math.max(toGoal.length(), metres), STEEPEST_CLIMB);
        pose = firstClearStep(new Vector3(metres, 0, climb * metres), pose.yaw() + turn + wobble);
        remember(pose.position());
        return pose;
    }

    /** Tries ever wider dodges to either side, and turns on the spot when none is clear. */
    private Pose firstClearStep(Vector3 step, double heading) {
        for (int i = 0; i * DODGE_RADIANS < 2 * Math.PI; i++) {
            double tried = heading + DODGE_RADIANS * (i % 2 == 0 ? i : -i - 1) / 2;
            Vector3 place = pose.position().plus(step.turned(tried));
            if (room.clearance(place) >= clearance) {
                return Angles.pose(place, tried);
            }
        }
        patienceMetres = 0;
        return Angles.pose(pose.position(), heading);
    }

    private void chooseGoal() {
        double mostNovel = -1;
        for (int i = 0, compared = 0; i < TRIES && compared < GOALS_COMPARED; i++) {
            Vector3 place = room.pointNear(random, home.z());
            if (place.distanceTo(home) <= style.reachMetres() && isReachable(place)) {
                compared++;
                double novelty =
                        visited.stream().mapToDouble(place::distanceTo).min().orElse(place.distanceTo(home));
                if (novelty > mostNovel) {
                    mostNovel = novelty;
                    goal = place;
                }
            }
        }
        patienceMetres = goal.distanceTo(pose.position()) + Math.PI / style.radiansPerMetre();
    }

    private boolean isReachable(Vector3 place) {
        Vector3 back = pose.position().minus(place);
        for (double metres = 0; metres < back.length(); metres += LOOK_STEP_METRES) {
            if (room.clearance(place.plus(back.unit().times(metres))) < clearance) {
                return false;
            }
        }
        return true;
    }

    private void remember(Vector3 place) {
        if (visited.isEmpty() || visited.getLast().distanceTo(place) > LOOK_STEP_METRES) {
            visited.addLast(place);
        }
        if (visited.size() > PLACES_REMEMBERED) {
            visited.removeFirst();
        }
    }

    private static double limit(double value, double most) {
        return Math.max(-most, Math.min(most, value));
    }
}
