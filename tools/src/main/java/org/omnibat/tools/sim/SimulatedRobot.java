package org.omnibat.tools.sim;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.omnibat.device.audio.Sonar;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.motion.Odometer;
import org.omnibat.tools.sim.motion.Wanderer;
import org.omnibat.tools.sim.room.Room;
import org.omnibat.tools.sim.sound.Hardware;

/** A robot with a sonar on an endless tour of a room. Safe to call from several threads. */
public final class SimulatedRobot {
    /** Longer moves are split, so that the robot cannot jump through a wall. */
    private static final double LONGEST_STEP_METRES = 0.2;

    private final Wanderer wanderer;
    private final Odometer odometer;
    private final SimulatedSonar sonar;

    /** A ground robot in 2D, a flying one in 3D. The same seed gives the same room and tour. */
    public SimulatedRobot(int dimension, long seed, double celsius, double speakerMicMetres) {
        RandomGenerator random = new SplittableRandom(seed);
        Room room = Simulator.room(dimension == 3 ? Family.FLYING : Family.POLYGON, seed);
        Pose start = Wanderer.somewhereIn(room, random);
        wanderer = new Wanderer(room, Wanderer.Style.ROAMING, start, random);
        odometer = new Odometer(start, dimension, 1, random);
        sonar = new SimulatedSonar(room, new Hardware(seed).spacingMetres(speakerMicMetres), celsius, start);
    }

    public Sonar sonar() {
        return sonar;
    }

    public synchronized void advance(double metres) {
        int steps = (int) Math.ceil(metres / LONGEST_STEP_METRES);
        for (int i = 0; i < steps; i++) {
            odometer.moveTo(wanderer.advance(metres / steps));
        }
        sonar.place(wanderer.pose(), Vector3.ZERO);
    }

    /** Where the robot believes it is. */
    public synchronized Pose odometry() {
        return odometer.reading();
    }
}
