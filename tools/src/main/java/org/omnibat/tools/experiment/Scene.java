package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.ranges.DistanceMatrix;
import org.omnibat.slam.ranges.RangeSolution;
import org.omnibat.slam.ranges.RangeSolver;
import org.omnibat.slam.ranges.SolveOptions;
import org.omnibat.tools.evaluate.RigidMotion;

/**
 * A convex room and a path whose mean is the origin.
 *
 * @param known how many of the first walls have their normals given to the solver
 */
record Scene(int dimension, List<Wall> walls, List<Vector3> path, int known) {
    private static final int WAYPOINTS = 20;

    /** The path is part of the room's definition, and does not change with the seed of the noise. */
    private static final long PATH_SEED = 1;

    /**
     * About 8 by 6 m, with no two walls parallel and, in 3D, a gable roof. As in the paper, the floor and one
     * wall are known. In 2D that one wall only fixes the frame.
     */
    static Scene nonShoebox(int dimension) {
        List<Vector3> normals = new ArrayList<>(List.of(
                new Vector3(0, -1, 0), new Vector3(1, 0.25, 0), new Vector3(-0.2, 1, 0), new Vector3(-1, 0.1, 0)));
        List<Double> offsets = new ArrayList<>(List.of(3.0, 4.0, 3.1, 3.9));
        if (dimension == 3) {
            normals.add(0, new Vector3(0, 0, -1));
            offsets.add(0, 2.0);
            normals.addAll(List.of(new Vector3(0.7, 0, 1), new Vector3(-0.6, 0, 1)));
            offsets.addAll(List.of(3.2, 3.1));
        }
        return of(dimension, normals, offsets, new Vector3(3, 2.3, dimension == 3 ? 1.6 : 0), dimension - 1);
    }

    /** With waypoints scattered over a box of the given half sizes. */
    static Scene of(int dimension, List<Vector3> normals, List<Double> offsets, Vector3 reach, int known) {
        Random random = new Random(PATH_SEED);
        List<Vector3> path = Stream.generate(() -> new Vector3(
                        reach.x() * random.nextDouble(-1, 1),
                        reach.y() * random.nextDouble(-1, 1),
                        reach.z() * random.nextDouble(-1, 1)))
                .limit(WAYPOINTS)
                .toList();
        List<Wall> walls = IntStream.range(0, normals.size())
                .mapToObj(k -> new Wall("w" + k, normals.get(k).unit(), offsets.get(k), 0, 0, List.of()))
                .toList();
        return new Scene(dimension, walls, path, known).centred();
    }

    Scene centred() {
        Vector3 centre = RigidMotion.centreOf(path);
        return moved(wall -> withPlane(wall, wall.normal(), wall.distanceFrom(centre)), point -> point.minus(centre));
    }

    static Wall withPlane(Wall wall, Vector3 normal, double offset) {
        return new Wall(wall.id(), normal, offset, 0, 0, List.of());
    }

    private Scene moved(UnaryOperator<Wall> wallMotion, UnaryOperator<Vector3> pointMotion) {
        return new Scene(
                dimension,
                walls.stream().map(wallMotion).toList(),
                path.stream().map(pointMotion).toList(),
                known);
    }

    /** Solves this scene's distances, with Gaussian noise added. */
    RangeSolution solve(double sigma, RandomGenerator random) {
        DistanceMatrix exact = DistanceMatrix.between(path, walls);
        double[][] metres = exact.toArray();
        for (double[] row : metres) {
            Arrays.setAll(row, wall -> row[wall] + sigma * random.nextGaussian());
        }
        SolveOptions options = SolveOptions.of(dimension).withSigma(sigma);
        for (Wall wall : walls.subList(0, known)) {
            options = options.withNormal(wall.id(), wall.normal());
        }
        return RangeSolver.solve(new DistanceMatrix(exact.waypointIds(), exact.wallIds(), metres), options);
    }

    /** The known normals have no x, so they leave the mirror image in x open. This picks the one that lies on the truth. */
    UnaryOperator<Vector3> mirrorFor(RoomMap map) {
        double agreement = IntStream.range(0, path.size())
                .mapToDouble(
                        k -> path.get(k).x() * map.waypoints().get(k).position().x())
                .sum();
        return point -> new Vector3(agreement < 0 ? -point.x() : point.x(), point.y(), point.z());
    }

    /** A solution as a scene that lies on this one. */
    Scene estimate(RoomMap map) {
        UnaryOperator<Vector3> mirror = mirrorFor(map);
        return new Scene(
                        dimension,
                        map.walls(),
                        map.waypoints().stream().map(Waypoint::position).toList(),
                        known)
                .moved(wall -> withPlane(wall, mirror.apply(wall.normal()), wall.offset()), mirror);
    }
}
