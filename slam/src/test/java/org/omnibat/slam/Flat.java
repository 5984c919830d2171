package org.omnibat.slam;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * True rooms under one ceiling: their plan, and the pings of a drive through them. It shares no geometry with the product.
 *
 * @param rooms rectangles, each as its least x and y and its greatest x and y
 */
record Flat(List<double[]> rooms, List<Doorway> doorways) {
    private static final double HEADROOM_METRES = 2.2;
    private static final double DEVICE_METRES = 0.3;
    private static final double STEP_METRES = 0.15;
    private static final double SIGMA_METRES = 0.002;

    /** A living room of this size, with a kitchen of that size on its right. */
    static Flat of(double length, double width, double kitchenLength, double kitchenWidth) {
        return new Flat(
                List.of(
                        new double[] {0, 0, length, width},
                        new double[] {length + 0.12, 0, length + 0.12 + kitchenLength, kitchenWidth}),
                List.of(new Doorway("d0", new Vector3(length + 0.06, 0.6, 0), new Vector3(length + 0.06, 1.45, 0))));
    }

    RoomMap plan() {
        return planOf(rooms.stream().flatMap(room -> wallsOf(room).stream()).toList());
    }

    RoomMap planOf(List<Wall> walls) {
        Measurement unstated = new Measurement(0, 0);
        List<Room> floors = rooms.stream()
                .map(room ->
                        new Room("r" + rooms.indexOf(room), cornersOf(room), true, unstated, unstated, unstated, null))
                .toList();
        FloorPlan plan = new FloorPlan(floors, doorways, List.of(), List.of(), List.of());
        return new RoomMap(
                Status.UNIQUE,
                2,
                Frame.ODOMETRY,
                walls,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                HEADROOM_METRES + DEVICE_METRES,
                null,
                plan,
                List.of());
    }

    private static List<Vector3> cornersOf(double[] room) {
        return points(room[0], room[1], room[2], room[1], room[2], room[3], room[0], room[3]);
    }

    private static List<Wall> wallsOf(double[] room) {
        List<Vector3> corners = cornersOf(room);
        List<Wall> walls = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            List<Vector3> ends = List.of(corners.get(i), corners.get((i + 1) % corners.size()));
            Vector3 normal = ends.get(1).minus(ends.get(0)).unit().turned(-Math.PI / 2);
            walls.add(new Wall("w" + i, normal, normal.dot(ends.get(0)), 0.01, 0.004, ends));
        }
        return walls;
    }

    private static List<Vector3> points(double... xy) {
        return IntStream.range(0, xy.length / 2)
                .mapToObj(i -> new Vector3(xy[2 * i], xy[2 * i + 1], 0))
                .toList();
    }

    /** Poses a step apart on the straight legs between some points. */
    static List<Pose> path(double... xy) {
        List<Vector3> points = points(xy);
        List<Pose> poses = new ArrayList<>();
        for (int leg = 1; leg < points.size(); leg++) {
            Vector3 way = points.get(leg).minus(points.get(leg - 1));
            long steps = Math.round(way.length() / STEP_METRES);
            for (int step = 0; step < steps; step++) {
                Vector3 place = points.get(leg - 1).plus(way.times((double) step / steps));
                poses.add(new Pose(place.x(), place.y(), 0, Math.atan2(way.y(), way.x())));
            }
        }
        return poses;
    }

    /** The odometry has a frame of its own, reads 2% long, veers, and misses a step of over half a metre: that is a lift. */
    List<Ping> drive(List<Pose> path, long seed) {
        Random random = new Random(seed);
        List<Ping> pings = new ArrayList<>();
        Pose odometry = new Pose(7, -3, 0, 2);
        Pose before = path.get(0);
        for (Pose pose : path) {
            Vector3 step = pose.position().minus(before.position());
            if (step.length() < 0.5) {
                Vector3 place = odometry.position().plus(step.times(1.02).turned(odometry.yaw() - before.yaw()));
                double veer = step.length() * (0.01 + 0.02 * random.nextGaussian());
                odometry = new Pose(place.x(), place.y(), 0, odometry.yaw() + pose.yaw() - before.yaw() + veer);
            }
            pings.add(new Ping("ping-" + pings.size(), hear(pose.position(), random), odometry, null));
            before = pose;
        }
        return pings;
    }

    /** Each wall and corner directly and by the ceiling, some missing, among clutter. */
    private List<Range> hear(Vector3 place, Random random) {
        List<Range> ranges = new ArrayList<>();
        echo(HEADROOM_METRES, 1, random, ranges);
        echo(HEADROOM_METRES + DEVICE_METRES, 1, random, ranges);
        for (double[] room : rooms) {
            List<Wall> walls = wallsOf(room);
            if (walls.stream().allMatch(wall -> wall.distanceFrom(place) > 0)) {
                for (Wall wall : walls) {
                    double metres = wall.distanceFrom(place);
                    Vector3 foot = place.plus(wall.normal().times(metres));
                    boolean open = doorways.stream()
                            .anyMatch(door ->
                                    door.from().plus(door.to()).times(0.5).distanceTo(foot) < 0.43);
                    echo(metres, open ? 0 : 0.6, random, ranges);
                    echo(Math.hypot(metres, HEADROOM_METRES), 0.85, random, ranges);
                    echo(Math.hypot(wall.corners().get(0).distanceTo(place), HEADROOM_METRES), 0.6, random, ranges);
                }
            }
        }
        for (int i = 0; i < 12; i++) {
            ranges.add(new Range(0.3 + 6 * random.nextDouble(), SIGMA_METRES, 0.2, 2 + 2 * random.nextDouble()));
        }
        return ranges;
    }

    private static void echo(double metres, double chance, Random random, List<Range> ranges) {
        if (random.nextDouble() < chance) {
            ranges.add(new Range(metres + SIGMA_METRES * random.nextGaussian(), SIGMA_METRES, 0.6, 7));
        }
    }
}
