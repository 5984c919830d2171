package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Outline;

/**
 * A bare floor plan: wings in a row along x, each a corridor with rooms on both sides. Two neighbouring rooms of each
 * wing are also joined directly, which makes a loop.
 */
final class Layout {
    /** What a room is for, which decides its furniture. */
    enum Use {
        LIVING,
        BEDROOM,
        KITCHEN,
        STUDY,
        CORRIDOR
    }

    private static final double GAP = Door.PARTITION_METRES;
    private static final double WIDEST_DOOR_METRES = 0.95;

    /** No builder sets a corner better than this. */
    private static final double CORNER_SIGMA_METRES = 0.005;

    private static final List<Use> SMALL_ROOMS = List.of(Use.BEDROOM, Use.KITCHEN, Use.BEDROOM, Use.STUDY);

    final List<Outline> outlines = new ArrayList<>();
    final List<Use> uses = new ArrayList<>();
    final List<Door> doors = new ArrayList<>();

    private final RandomGenerator random;
    private final double corridorWidth;

    /** The living room lies either across the corridor's end or, always when there are several wings, along its side. */
    Layout(int wings, Shape living, RandomGenerator random) {
        this.random = random;
        corridorWidth = random.nextDouble(1.15, 1.7);
        double width = random.nextDouble(4.2, 5.6) + (living == Shape.U || living == Shape.T ? 0.9 : 0);
        double depth = random.nextDouble(3.8, 5.2);
        Outline first = living.outline(width, depth, random);
        if (wings == 1 && random.nextBoolean()) {
            flatWithEndRoom(first, width);
        } else {
            wings(wings, first, width);
        }
    }

    /** Leans every cross wall by an angle, and then moves each corner by a builder's error. */
    void distort(double radians) {
        UnaryOperator<Vector3> shear = point -> new Vector3(point.x() + Math.tan(radians) * point.y(), point.y(), 0);
        doors.replaceAll(door -> new Door(shear.apply(door.from()), shear.apply(door.to()), door.left(), door.right()));
        outlines.replaceAll(outline -> new Outline(outline.corners().stream()
                .map(shear)
                .map(corner -> corner.plus(
                        new Vector3(random.nextGaussian(), random.nextGaussian(), 0).times(CORNER_SIGMA_METRES)))
                .toList()));
    }

    private void flatWithEndRoom(Outline first, double width) {
        double reach = corridorWidth + random.nextDouble(1.7, 2.3);
        int living = add(first.placed(Math.PI / 2, new Vector3(-GAP, reach - width, 0)), Use.LIVING);
        double length = random.nextDouble(6, 7.8);
        int corridor = corridor(0, length);
        crossDoor(-GAP / 2, corridorWidth / 2, living, corridor);
        double split = length * random.nextDouble(0.42, 0.58);
        crossDoor(-GAP / 2, corridorWidth + 1.05, living, north(corridor, 0, split - GAP));
        north(corridor, split, length);
        southRow(corridor, 0, length);
    }

    private void wings(int count, Outline first, double width) {
        add(first.placed(0, new Vector3(0, corridorWidth + GAP, 0)), Use.LIVING);
        double start = 0;
        int previous = -1;
        for (int wing = 0; wing < count; wing++) {
            double split = start + (wing == 0 ? width : random.nextDouble(3, 4.5));
            double end = split + random.nextDouble(2.9, 4);
            int corridor = corridor(start, end);
            int near = 0;
            if (wing == 0) {
                northDoor(corridor, near, start, split);
            } else {
                crossDoor(start - GAP / 2, corridorWidth / 2, previous, corridor);
                near = north(corridor, start, split);
            }
            crossDoor(split + GAP / 2, corridorWidth + 1.3, near, north(corridor, split + GAP, end));
            southRow(corridor, start, end);
            previous = corridor;
            start = end + GAP;
        }
    }

    private int corridor(double start, double end) {
        return add(Outline.rectangle(end - start, corridorWidth).placed(0, new Vector3(start, 0, 0)), Use.CORRIDOR);
    }

    private int north(int corridor, double start, double end) {
        int room = small(end - start, 0, new Vector3(start, corridorWidth + GAP, 0));
        northDoor(corridor, room, start, end);
        return room;
    }

    private void northDoor(int corridor, int room, double start, double end) {
        door(new Vector3(doorPlace(start, end), corridorWidth + GAP / 2, 0), 0, room, corridor);
    }

    private void southRow(int corridor, double start, double end) {
        double split = start + (end - start) * random.nextDouble(0.42, 0.58);
        south(corridor, start, split - GAP);
        south(corridor, split, end);
    }

    private void south(int corridor, double start, double end) {
        int room = small(end - start, Math.PI, new Vector3(end, -GAP, 0));
        door(new Vector3(doorPlace(start, end), -GAP / 2, 0), 0, corridor, room);
    }

    private int small(double width, double heading, Vector3 origin) {
        Shape shape = width > 3.4 && random.nextInt(8) == 0 ? Shape.L : Shape.RECTANGLE;
        Outline outline = shape.outline(width, random.nextDouble(3.1, 4.3), random);
        return add(outline.placed(heading, origin), SMALL_ROOMS.get(outlines.size() % SMALL_ROOMS.size()));
    }

    private double doorPlace(double start, double end) {
        return random.nextDouble(start + WIDEST_DOOR_METRES, end - WIDEST_DOOR_METRES);
    }

    private void crossDoor(double x, double y, int west, int east) {
        door(new Vector3(x, y, 0), Math.PI / 2, west, east);
    }

    private void door(Vector3 centre, double heading, int left, int right) {
        Vector3 half = new Vector3(random.nextDouble(0.8, WIDEST_DOOR_METRES) / 2, 0, 0).turned(heading);
        doors.add(new Door(centre.minus(half), centre.plus(half), left, right));
    }

    private int add(Outline outline, Use use) {
        outlines.add(outline);
        uses.add(use);
        return outlines.size() - 1;
    }
}
