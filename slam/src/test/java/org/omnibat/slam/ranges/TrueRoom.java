package org.omnibat.slam.ranges;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** A true room and path, for making distances and for measuring what was recovered from them. */
record TrueRoom(int dimension, List<Wall> walls, List<Vector3> path) {
    static final Vector3 FLOOR = new Vector3(0, 0, -1);
    static final Vector3 CEILING = new Vector3(0, 0, 1);

    /** Waypoints scattered over a randomly turned cube that has only {@code span} dimensions. */
    static TrueRoom of(int dimension, List<Vector3> normals, int waypoints, int span, Random random) {
        Vector3 a = direction(random, dimension);
        Vector3 b = a.cross(dimension == 2 ? CEILING : direction(random, 3)).unit();
        List<Vector3> axes = List.of(a, b, a.cross(b)).subList(0, span);
        List<Vector3> path = Stream.generate(() -> axes.stream()
                        .map(axis -> axis.times(random.nextDouble(-1.5, 1.5)))
                        .reduce(Vector3.ZERO, Vector3::plus))
                .limit(waypoints)
                .toList();
        List<Wall> walls = IntStream.range(0, normals.size())
                .mapToObj(k -> new Wall("w" + k, normals.get(k).unit(), random.nextDouble(3, 4), 0, 0, List.of()))
                .toList();
        return new TrueRoom(dimension, walls, path);
    }

    static TrueRoom generic(int dimension, int walls, int waypoints, Random random) {
        return of(dimension, spread(dimension, walls, random), waypoints, dimension, random);
    }

    /** Normals that surround the path and belong to no ambiguous class, unless they are too few. */
    static List<Vector3> spread(int dimension, int walls, Random random) {
        List<Vector3> firm = dimension == 2
                ? facing(0, 120, 240, 60, 170, 305, 30, 205)
                : List.of(
                        new Vector3(0, 1, 1.6),
                        new Vector3(0, 1, -1.6),
                        new Vector3(1.6, 0, 1),
                        new Vector3(-1.6, 0, 1),
                        new Vector3(1, -1.6, 0),
                        new Vector3(-1, -1.6, 0),
                        new Vector3(1, -0.3, -1),
                        new Vector3(-1, 1, -0.3),
                        new Vector3(1, 1, 0.2));
        return firm.stream()
                .limit(walls)
                .map(normal -> normal.unit().plus(direction(random, dimension).times(0.12)))
                .toList();
    }

    static List<Vector3> facing(double... degrees) {
        return Arrays.stream(degrees)
                .mapToObj(angle -> new Vector3(1, 0, 0).turned(Math.toRadians(angle)))
                .toList();
    }

    static List<Vector3> upright(Vector3 ceiling, double... degrees) {
        return Stream.of(List.of(FLOOR), facing(degrees), List.of(ceiling))
                .flatMap(List::stream)
                .toList();
    }

    static Vector3 direction(Random random, int dimension) {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), dimension == 3 ? random.nextGaussian() : 0)
                .unit();
    }

    DistanceMatrix exact() {
        return DistanceMatrix.between(path, walls);
    }

    DistanceMatrix measured(double sigma, Random random) {
        return measured(sigma, random, (row, wall) -> true);
    }

    DistanceMatrix measured(double sigma, Random random, BiPredicate<Integer, Integer> heard) {
        double[][] metres = exact().toArray();
        for (int row = 0; row < metres.length; row++) {
            for (int wall = 0; wall < walls.size(); wall++) {
                metres[row][wall] += heard.test(row, wall) ? sigma * random.nextGaussian() : Double.NaN;
            }
        }
        return matrix(metres);
    }

    DistanceMatrix matrix(double[][] metres) {
        return new DistanceMatrix(exact().waypointIds(), exact().wallIds(), metres);
    }

    /** The exact lengths of the first steps. */
    List<StepLength> steps(int count) {
        return IntStream.range(0, count)
                .mapToObj(
                        k -> new StepLength("p" + k, "p" + (k + 1), path.get(k).distanceTo(path.get(k + 1)), 0.01))
                .toList();
    }

    /** From wheels that overstate distance by 3% and gain {@code drift} radians of heading at each step. */
    Map<String, Pose> odometry(double drift, Random random) {
        Map<String, Pose> poses = new HashMap<>();
        Vector3 place = path.get(0);
        for (int k = 0; k < path.size(); k++) {
            poses.put("p" + k, new Pose(place.x(), place.y(), place.z(), k * drift));
            Vector3 move = path.get(Math.min(k + 1, path.size() - 1)).minus(path.get(k));
            place = place.plus(move.turned(k * drift).times(1.03))
                    .plus(direction(random, dimension).times(0.01 * move.length()));
        }
        return poses;
    }

    /** The largest error in the cosine of an angle between two walls. */
    double shapeError(RoomMap map) {
        return shapeDifference(walls, map.walls());
    }

    static double shapeDifference(List<Wall> first, List<Wall> second) {
        double most = 0;
        for (int a = 0; a < first.size(); a++) {
            for (int b = 0; b < a; b++) {
                double cosine = first.get(a).normal().dot(first.get(b).normal());
                most = Math.max(
                        most,
                        Math.abs(cosine
                                - second.get(a).normal().dot(second.get(b).normal())));
            }
        }
        return most;
    }

    /** The root-mean-square difference of two matrices, over the cells that both have. */
    static double rms(DistanceMatrix first, DistanceMatrix second) {
        return Math.sqrt(IntStream.range(0, first.waypointIds().size())
                .boxed()
                .flatMapToDouble(row -> IntStream.range(0, first.wallIds().size())
                        .mapToDouble(wall -> Math.pow(first.get(row, wall) - second.get(row, wall), 2)))
                .filter(square -> !Double.isNaN(square))
                .average()
                .orElseThrow());
    }

    static DistanceMatrix distancesOf(RoomMap map) {
        return DistanceMatrix.between(
                map.waypoints().stream().map(Waypoint::position).toList(), map.walls());
    }
}
