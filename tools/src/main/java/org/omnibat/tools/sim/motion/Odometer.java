package org.omnibat.tools.sim.motion;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Dead reckoning from the origin, with systematic errors and with noise that grows as the root of the distance. */
public final class Odometer {
    private static final double SCALE_SIGMA = 0.013;
    private static final double TURN_SCALE_SIGMA = 0.007;
    private static final double DRIFT_SIGMA_RADIANS_PER_METRE = 0.015;
    private static final double SLIP_METRES_PER_ROOT_METRE = 0.008;
    private static final double WOBBLE_RADIANS_PER_ROOT_METRE = 0.016;

    private final RandomGenerator random;
    private final double badness;
    private final int dimension;
    private final double scale;
    private final double turnScale;
    private final double driftPerMetre;
    private Pose lastTruth;
    private Pose reading = new Pose(0, 0, 0, 0);

    /** A {@code badness} of 1 is that of ordinary wheels; every error grows with it. */
    public Odometer(Pose start, int dimension, double badness, RandomGenerator random) {
        this.random = random;
        this.badness = badness;
        this.dimension = dimension;
        lastTruth = start;
        scale = 1 + error(SCALE_SIGMA);
        turnScale = 1 + error(TURN_SCALE_SIGMA);
        driftPerMetre = error(DRIFT_SIGMA_RADIANS_PER_METRE);
    }

    /** The readings along a whole path. */
    public static List<Pose> along(List<Pose> path, int dimension, double badness, RandomGenerator random) {
        Odometer odometer = new Odometer(path.get(0), dimension, badness, random);
        List<Pose> readings = new ArrayList<>();
        for (Pose pose : path) {
            odometer.moveTo(pose);
            readings.add(odometer.reading());
        }
        return readings;
    }

    public Pose reading() {
        return reading;
    }

    /** Counts the step from the last true pose to this one. */
    public void moveTo(Pose truth) {
        Vector3 step = truth.position().minus(lastTruth.position()).turned(-lastTruth.yaw());
        double metres = step.length();
        double slip = SLIP_METRES_PER_ROOT_METRE * Math.sqrt(metres);
        Vector3 noise = new Vector3(error(slip), error(slip), dimension == 3 ? error(slip) : 0);
        Vector3 place = reading.position().plus(step.times(scale).plus(noise).turned(reading.yaw()));
        double turn = Angles.wrap(truth.yaw() - lastTruth.yaw()) * turnScale
                + driftPerMetre * metres
                + error(WOBBLE_RADIANS_PER_ROOT_METRE * Math.sqrt(metres));
        lastTruth = truth;
        reading = Angles.pose(place, reading.yaw() + turn);
    }

    private double error(double sigma) {
        return badness * sigma * random.nextGaussian();
    }
}
