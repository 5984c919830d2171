package org.omnibat.tools.sim;

import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Home;
import org.omnibat.tools.sim.home.HomeBuilder;
import org.omnibat.tools.sim.home.Shape;
import org.omnibat.tools.sim.motion.Floor;
import org.omnibat.tools.sim.motion.HomeDriver;
import org.omnibat.tools.sim.sound.Beam;
import org.omnibat.tools.sim.sound.Hardware;

/**
 * A home, and the robot that tours it.
 *
 * @param mounting where the device is in the robot's frame: off the axle, and above the floor
 */
record HomeScene(Family family, Home home, Floor floor, Hardware hardware, Vector3 mounting) {
    private static final Vector3 UP = new Vector3(0, 0, 1);
    private static final Vector3 FORWARD = new Vector3(1, 0, 0);
    private static final List<Shape> ODD_SHAPES = List.of(Shape.L, Shape.U, Shape.T, Shape.SLANTED);
    private static final int MANSION_WINGS = 4;

    /** The longest way off the axle for most devices, and for any. */
    private static final double USUAL_LEVER_METRES = 0.06;

    private static final double LONGEST_LEVER_METRES = 0.25;

    static HomeScene draw(Family family, long seed, RandomGenerator random) {
        HomeBuilder builder = builder(family, seed, random);
        Home home;
        Floor floor;
        do {
            home = builder.build();
            floor = new Floor(home);
        } while (!floor.isConnected());
        Hardware hardware = Hardware.cheap(random).beam(beam(family, random));
        double lever = family == Family.OFF_AXLE || random.nextInt(8) == 0
                ? random.nextDouble(USUAL_LEVER_METRES, LONGEST_LEVER_METRES)
                : random.nextDouble(USUAL_LEVER_METRES);
        Vector3 mounting = new Vector3(lever, 0, random.nextDouble(0.12, 0.45)).turned(random.nextDouble(2 * Math.PI));
        return new HomeScene(family, home, family.isFlat() ? floor : Floor.ofRoom(home, 0), hardware, mounting);
    }

    private static HomeBuilder builder(Family family, long seed, RandomGenerator random) {
        HomeBuilder home = new HomeBuilder(random);
        Shape odd = ODD_SHAPES.get(Math.floorMod(seed - 1, ODD_SHAPES.size()));
        return switch (family) {
            case VACANT, VACANT_FLAT -> home.vacant();
            case SOFT_CEILING -> home.softCeiling();
            case NO_CEILING -> home.noCeiling();
            case ODD_ROOM -> odd == Shape.SLANTED ? home.livingRoom(odd).sheared() : home.livingRoom(odd);
            case ODD_FLAT ->
                (random.nextBoolean() ? home.sheared() : home).livingRoom(odd).steppedCeilings();
            case MANSION -> home.wings(MANSION_WINGS);
            default -> home;
        };
    }

    private static Beam beam(Family family, RandomGenerator random) {
        return family == Family.EVEN ? Beam.EVEN : Beam.facing(family == Family.FORWARD ? FORWARD : UP, random);
    }

    /** A tour that starts in a room. */
    HomeDriver driver(int room, RandomGenerator random) {
        return new HomeDriver(home, floor, room, family.isFlat(), random);
    }

    /** The pose of the device for one of the axle. */
    Pose device(Pose axle) {
        Vector3 place = axle.position().plus(mounting.turned(axle.yaw()));
        return new Pose(place.x(), place.y(), place.z(), axle.yaw());
    }
}
