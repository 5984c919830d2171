package org.omnibat.tools.sim;

import java.util.random.RandomGenerator;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.service.Frames;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.echo.HomeAcoustics;
import org.omnibat.tools.sim.motion.HomeDriver;
import org.omnibat.tools.sim.motion.Odometer;
import org.omnibat.tools.sim.sound.Hardware;

/** A robot in a simulated flat that a test moves one ping at a time. Its device is over its axle. */
public final class SteeredRobot {
    private final HomeScene scene;
    private final RandomGenerator random;
    private final SimulatedSonar sonar;
    private final Pose origin;
    private HomeDriver driver;
    private Odometer odometer;

    /** Takes the pose of the current odometer into the frame that the robot reports in. */
    private Pose odometryFrame;

    public SteeredRobot(long seed) {
        random = Simulator.randomFor(Family.FLAT, seed);
        scene = HomeScene.draw(Family.FLAT, seed, random);
        driver = scene.driver(0, random);
        origin = driver.pose();
        odometer = new Odometer(origin, 2, 1, random);
        odometryFrame = Frames.inverse(odometer.reading());
        sonar = new SimulatedSonar(
                new HomeAcoustics(scene.home()),
                new Hardware(seed).beam(scene.hardware().beam()),
                20,
                device());
    }

    public Sonar sonar() {
        return sonar;
    }

    public void step() {
        odometer.moveTo(driver.step());
        sonar.place(device(), Vector3.ZERO);
    }

    /** Lifts it to a room, which its wheels do not notice. */
    public void carryTo(int room) {
        Pose before = odometry();
        driver = scene.driver(room, random);
        odometer = new Odometer(driver.pose(), 2, 1, random);
        odometryFrame = Frames.compose(before, Frames.inverse(odometer.reading()));
        sonar.place(device(), Vector3.ZERO);
    }

    public Pose odometry() {
        return Frames.compose(odometryFrame, odometer.reading());
    }

    /** Where it is, as seen from where it began. That is the frame of its first map. */
    public Pose truth() {
        return Frames.compose(Frames.inverse(origin), driver.pose());
    }

    private Pose device() {
        Pose axle = driver.pose();
        return new Pose(axle.x(), axle.y(), scene.mounting().z(), axle.yaw());
    }
}
