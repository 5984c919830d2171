package org.omnibat.slam;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Rooms under one floor plan, heard by a speaker that faces up: walls and corners echo mostly by way of the ceiling.
 * It shares no geometry with the mapper.
 *
 * @param headrooms each room's ceiling above the device
 * @param furniture faces that are heard directly, and hide the walls' direct echoes
 */
record Home(List<Hall> rooms, List<Double> headrooms, List<Wall> furniture) {
    static final double DEVICE_METRES = 0.3;

    /** Two rooms with a partition of 12 cm, and a door in it at the origin. */
    static final Home TWO_ROOMS = new Home(
            List.of(
                    Hall.of(-4.2, -1.5, -0.06, -1.5, -0.06, 2.1, -4.2, 2.1),
                    Hall.of(0.06, -2.2, 3.3, -2.2, 3.3, 1.2, 0.06, 1.2)),
            List.of(2.2, 2.6),
            List.of(Hall.of(-1.5, 1.5, -3.6, 1.5).withoutLastWall().walls(2).get(0)));

    /** Round the first room, through the door, round the second and back. */
    static final List<Vector3> TOUR = Hall.points(
            -1, 0, -1.4, 0.9, -2.4, 0.6, -3.5, 0.9, -3.3, -0.7, -1.6, -0.8, -0.7, 0, 0.7, 0, 1.1, -1.4, 2.6, -1.3, 2.4,
            0.5, 0.8, 0.05, -0.9, 0.05, -1.8, 0.5);

    Drive drive(List<Vector3> tour, long seed) {
        Drive wheels =
                Drive.through(Hall.of(), 2, Drive.along(tour, Drive.STEP_METRES), new OdometryDrift(1.02, 0.015), seed);
        Random random = new Random(seed);
        List<Ping> pings = IntStream.range(0, wheels.pings().size())
                .mapToObj(i -> new Ping(
                        String.valueOf(i),
                        hear(wheels.truth().get(i).position(), random),
                        wheels.pings().get(i).odometry(),
                        null))
                .toList();
        return new Drive(rooms.get(0), 2, wheels.truth(), pings);
    }

    private List<Range> hear(Vector3 place, Random random) {
        List<Range> ranges = new ArrayList<>();
        for (int room = 0; room < rooms.size(); room++) {
            List<Wall> walls = rooms.get(room).walls(2);
            if (walls.stream().allMatch(wall -> wall.distanceFrom(place) > 0)) {
                double headroom = headrooms.get(room);
                reflect(0, headroom, false, random, ranges);
                for (Wall wall : walls) {
                    boolean hidden = furniture.stream()
                            .anyMatch(face -> face.normal().dot(wall.normal()) > 0.9 && isAbreast(face, place));
                    reflect(wall.distanceFrom(place), headroom, !hidden, random, ranges);
                    reflect(wall.corners().get(0).distanceTo(place), headroom, false, random, ranges);
                }
                furniture.stream()
                        .filter(face -> isAbreast(face, place))
                        .forEach(face -> echo(face.distanceFrom(place), 0.9, 6, random, ranges));
            }
        }
        for (int i = 0; i < 30; i++) {
            echo(2 + 5 * random.nextDouble(), 1, 1.6 + 1.5 * random.nextDouble(), random, ranges);
        }
        return ranges;
    }

    private static boolean isAbreast(Wall face, Vector3 place) {
        return face.corners().get(0).minus(place).dot(face.normal().turned(Math.PI / 2)) < 0
                && face.corners().get(1).minus(place).dot(face.normal().turned(Math.PI / 2)) > 0;
    }

    private static void reflect(double distance, double headroom, boolean direct, Random random, List<Range> ranges) {
        echo(distance, direct ? 0.5 : 0, 4, random, ranges);
        echo(Math.hypot(distance, headroom), 0.88, 9 / (1 + distance / 3), random, ranges);
        echo(Math.hypot(distance, headroom + DEVICE_METRES), 0.6, 5 / (1 + distance / 3), random, ranges);
    }

    private static void echo(double metres, double chance, double salience, Random random, List<Range> ranges) {
        if (random.nextDouble() < chance) {
            ranges.add(new Range(metres + 0.0015 * random.nextGaussian(), 0.001, salience / 3, salience));
        }
    }
}
