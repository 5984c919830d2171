package org.omnibat.slam;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A true room with upright walls, and the ranges that are heard in it. It shares no geometry with the mapper.
 *
 * @param corners the floor plan, counter-clockwise
 * @param closed whether a wall leads from the last corner back to the first
 * @param floor the floor's z; infinite when it is not heard, as is the ceiling's
 */
record Hall(List<Vector3> corners, boolean closed, double floor, double ceiling) {
    static final Hall CONVEX = of(-2.0, -1.7, 2.6, -2.0, 3.0, 1.1, 0.4, 2.5, -2.3, 1.6);
    static final Hall L_SHAPED = of(-1.3, -1.4, 5.0, -1.4, 5.0, 1.5, 1.7, 1.5, 1.7, 4.8, -1.3, 4.8);

    private static final double SIGMA_METRES = 0.002;
    private static final double MISSED_SHARE = 0.08;
    private static final int CLUTTER_PER_PING = 6;

    static Hall of(double... xy) {
        return new Hall(points(xy), true, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    static List<Vector3> points(double... xy) {
        List<Vector3> points = new ArrayList<>();
        for (int i = 0; i < xy.length; i += 2) {
            points.add(new Vector3(xy[i], xy[i + 1], 0));
        }
        return points;
    }

    Hall withoutLastWall() {
        return new Hall(corners, false, floor, ceiling);
    }

    Hall between(double floorZ, double ceilingZ) {
        return new Hall(corners, closed, floorZ, ceilingZ);
    }

    /** The upright walls, and in 3D the floor and the ceiling. */
    List<Wall> walls(int dimension) {
        List<Wall> walls = new ArrayList<>();
        for (int i = 0; i < corners.size() - (closed ? 0 : 1); i++) {
            Vector3 from = corners.get(i);
            Vector3 to = corners.get((i + 1) % corners.size());
            Vector3 normal = to.minus(from).unit().turned(-Math.PI / 2);
            walls.add(new Wall("wall " + i, normal, normal.dot(from), 0, 0, List.of(from, to)));
        }
        if (dimension == 3) {
            walls.add(new Wall("floor", new Vector3(0, 0, -1), -floor, 0, 0, atHeight(floor)));
            walls.add(new Wall("ceiling", new Vector3(0, 0, 1), ceiling, 0, 0, atHeight(ceiling)));
        }
        return walls;
    }

    private List<Vector3> atHeight(double z) {
        return corners.stream()
                .map(corner -> new Vector3(corner.x(), corner.y(), z))
                .toList();
    }

    /** The walls abreast of a place, floor, ceiling and the twins that they cause; a few missing, among clutter. */
    List<Range> hear(Vector3 place, Random random) {
        List<Range> ranges = new ArrayList<>();
        double[] levels =
                Double.isFinite(floor) ? new double[] {place.z() - floor, ceiling - place.z()} : new double[0];
        for (Wall wall : walls(2)) {
            double metres = wall.distanceFrom(place);
            Vector3 toStart = wall.corners().get(0).minus(place);
            Vector3 toEnd = wall.corners().get(1).minus(place);
            Vector3 along = toEnd.minus(toStart);
            if (metres > 0 && toStart.dot(along) < 0 && toEnd.dot(along) > 0) {
                echo(metres, 0.8, random, ranges);
                for (double level : levels) {
                    echo(Math.hypot(metres, level), 0.4, random, ranges);
                }
            }
        }
        for (double level : levels) {
            echo(level, 0.8, random, ranges);
        }
        if (levels.length > 0) {
            echo(ceiling - floor, 0.4, random, ranges);
        }
        for (int i = 0; i < CLUTTER_PER_PING; i++) {
            echo(0.3 + 6 * random.nextDouble(), 0.1 + 0.3 * random.nextDouble(), random, ranges);
        }
        return ranges;
    }

    private static void echo(double metres, double strength, Random random, List<Range> ranges) {
        if (random.nextDouble() > MISSED_SHARE) {
            ranges.add(new Range(metres + SIGMA_METRES * random.nextGaussian(), SIGMA_METRES, strength, 12 * strength));
        }
    }
}
