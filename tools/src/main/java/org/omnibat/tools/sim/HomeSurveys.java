package org.omnibat.tools.sim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.tools.sim.SimulatedSurvey.Run;
import org.omnibat.tools.sim.SimulatedSurvey.Surroundings;
import org.omnibat.tools.sim.echo.HomeAcoustics;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.motion.Bystander;
import org.omnibat.tools.sim.motion.HomeDriver;
import org.omnibat.tools.sim.motion.Odometer;
import org.omnibat.tools.sim.room.Acoustics;

/** Draws the surveys of the families that are homes. */
final class HomeSurveys {
    /** How far the stated temperature may be from the true one, in degrees. */
    private static final double THERMOMETER_ERROR = 2;

    private HomeSurveys() {}

    /** A null number of pings asks for one whole lap, and at least the family's usual number. */
    static SimulatedSurvey survey(Family family, long seed, @Nullable Integer pings) {
        Family first = family == Family.RETURN ? Family.FLAT : family;
        RandomGenerator random = Simulator.randomFor(first, seed);
        HomeScene scene = HomeScene.draw(first, seed, random);
        HomeDriver driver = scene.driver(0, random);
        Pose origin = scene.device(driver.pose());
        if (family == Family.RETURN) {
            random = Simulator.randomFor(family, seed);
            driver = scene.driver(random.nextInt(scene.home().rooms().size()), random);
        }
        boolean wholeLap = pings == null && family != Family.RETURN;
        List<Pose> axle = drive(driver, pings == null ? family.pings() : pings, wholeLap);
        List<Pose> path = axle.stream().map(scene::device).toList();
        Run run = new Run(path, Odometer.along(axle, 2, 1, random), Map.of());
        double warmer = random.nextDouble(-THERMOMETER_ERROR, THERMOMETER_ERROR);
        Surroundings surroundings = new Surroundings(
                2,
                acoustics(scene, family == Family.RETURN ? Bystander.beside(axle, scene.floor(), random) : List.of()),
                warmer,
                () -> HomeTruth.truthOf(scene, origin, path, warmer));
        return new SimulatedSurvey(family + "-" + seed, surroundings, run, scene.hardware(), random);
    }

    private static List<Pose> drive(HomeDriver driver, int pings, boolean wholeLap) {
        List<Pose> axle = new ArrayList<>(List.of(driver.pose()));
        while (axle.size() < pings || (wholeLap && !driver.hasLapped())) {
            axle.add(driver.step());
        }
        return axle;
    }

    private static IntFunction<Acoustics> acoustics(HomeScene scene, List<Optional<Pose>> walk) {
        HomeAcoustics empty = new HomeAcoustics(scene.home());
        return ping -> walk.isEmpty()
                ? empty
                : walk.get(ping).map(Box::person).map(empty::with).orElse(empty);
    }
}
