package org.omnibat.tools.sim.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Someone who strolls about near the robot, and does not step on it. */
public final class Bystander {
    private static final double STRIDE_METRES = 0.3;
    private static final double NEAREST_METRES = 0.7;
    private static final double FURTHEST_METRES = 3.5;
    private static final int TRIES = 30;

    private Bystander() {}

    /** Where the person is at each pose of the robot, or nothing while there is no room to stand. */
    public static List<Optional<Pose>> beside(List<Pose> path, Floor floor, RandomGenerator random) {
        List<Optional<Pose>> walk = new ArrayList<>();
        Optional<Pose> person = Optional.empty();
        for (Pose robot : path) {
            person = person.flatMap(last -> stepFrom(last, STRIDE_METRES, robot, floor, random))
                    .or(() -> stepFrom(robot, FURTHEST_METRES / 2, robot, floor, random));
            walk.add(person);
        }
        return walk;
    }

    private static Optional<Pose> stepFrom(Pose from, double metres, Pose robot, Floor floor, RandomGenerator random) {
        for (int i = 1; i <= TRIES; i++) {
            double heading = from.yaw() + 0.2 * i * random.nextGaussian();
            Vector3 place = from.position().plus(new Vector3(metres, 0, 0).turned(heading));
            double apart = place.distanceTo(robot.position());
            if (floor.fits(place) && apart > NEAREST_METRES && apart < FURTHEST_METRES) {
                return Optional.of(Angles.pose(place, heading));
            }
        }
        return Optional.empty();
    }
}
