package org.omnibat.tools.sim;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.omnibat.device.audio.Sonar;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.echo.HomeAcoustics;
import org.omnibat.tools.sim.motion.HomeDriver;
import org.omnibat.tools.sim.motion.Odometer;
import org.omnibat.tools.sim.motion.Wanderer;
import org.omnibat.tools.sim.room.Acoustics;
import org.omnibat.tools.sim.room.Room;
import org.omnibat.tools.sim.sound.Hardware;

/** A robot with a sonar on an endless tour of a room or a flat. Safe to call from several threads. */
public final class SimulatedRobot {
    /** Longer moves are split, so that the robot cannot jump through a wall. */
    private static final double LONGEST_STEP_METRES = 0.2;

    /**
     * Where the robot is, and how it gets on.
     *
     * @param start the pose of its axle
     * @param drive moves it on by some metres, and gives that pose again
     * @param device the pose of the device for one of the axle
     */
    private record Setting(
            int dimension,
            Acoustics acoustics,
            Hardware hardware,
            Pose start,
            DoubleFunction<Pose> drive,
            UnaryOperator<Pose> device,
            RandomGenerator random) {}

    private final Setting setting;
    private final Odometer odometer;
    private final SimulatedSonar sonar;

    /** In a sealed room: a ground robot in 2D, a flying one in 3D. The same seed gives the same room and tour. */
    public SimulatedRobot(int dimension, long seed, double celsius, double speakerMicMetres) {
        this(sealedRoom(dimension, seed), celsius, speakerMicMetres);
    }

    private SimulatedRobot(Setting setting, double celsius, double speakerMicMetres) {
        this.setting = setting;
        odometer = new Odometer(setting.start(), setting.dimension(), 1, setting.random());
        sonar = new SimulatedSonar(
                setting.acoustics(),
                setting.hardware().spacingMetres(speakerMicMetres),
                celsius,
                setting.device().apply(setting.start()));
    }

    /** In the home of the family {@link Family#FLAT} with that seed, with the same speaker and mounting. */
    public static SimulatedRobot inFlat(long seed, double celsius, double speakerMicMetres) {
        RandomGenerator random = Simulator.randomFor(Family.FLAT, seed);
        HomeScene scene = HomeScene.draw(Family.FLAT, seed, random);
        HomeDriver driver = scene.driver(0, random);
        Hardware hardware = new Hardware(seed).beam(scene.hardware().beam());
        Setting setting = new Setting(
                2, new HomeAcoustics(scene.home()), hardware, driver.pose(), driver::advance, scene::device, random);
        return new SimulatedRobot(setting, celsius, speakerMicMetres);
    }

    private static Setting sealedRoom(int dimension, long seed) {
        RandomGenerator random = new SplittableRandom(seed);
        Room room = Simulator.room(dimension == 3 ? Family.FLYING : Family.POLYGON, seed);
        Pose start = Wanderer.somewhereIn(room, random);
        Wanderer wanderer = new Wanderer(room, Wanderer.Style.ROAMING, start, random);
        return new Setting(
                dimension, room, new Hardware(seed), start, wanderer::advance, UnaryOperator.identity(), random);
    }

    public Sonar sonar() {
        return sonar;
    }

    public synchronized void advance(double metres) {
        int steps = (int) Math.ceil(metres / LONGEST_STEP_METRES);
        for (int i = 0; i < steps; i++) {
            Pose axle = setting.drive().apply(metres / steps);
            odometer.moveTo(axle);
            sonar.place(setting.device().apply(axle), Vector3.ZERO);
        }
    }

    /** Where the robot believes it is. */
    public synchronized Pose odometry() {
        return odometer.reading();
    }
}
