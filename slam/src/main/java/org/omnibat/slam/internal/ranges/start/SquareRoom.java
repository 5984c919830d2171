package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Vectors;

/** Sorts walls onto the axes of a square room: the distances of parallel walls rise and fall by the same amounts. */
public final class SquareRoom {
    /** A degree: normals that were typed with two digits are that close to square. */
    private static final double SQUARE_SINE = Math.sin(Math.toRadians(1));

    private final Vector3[] columns;
    private final Matrix3 scatter;
    private final double noise;

    private SquareRoom(LowRank model) {
        columns = model.geometry().normals();
        scatter = model.scatter().times(model.measurements().weight());
        // The difference of two columns has twice the variance of one.
        noise = 2 * model.measurements().noiseGain();
    }

    /** Whether any two of the unit vectors are parallel or square, to a degree. */
    public static boolean isSquare(Collection<Vector3> normals) {
        return normals.stream()
                .allMatch(a -> normals.stream()
                        .allMatch(b ->
                                Math.abs(a.dot(b)) < SQUARE_SINE || a.cross(b).length() < SQUARE_SINE));
    }

    static Vector3[] normals(LowRank model) {
        return new SquareRoom(model).normals(model.measurements().dimension());
    }

    private Vector3[] normals(int dimension) {
        List<Integer> leaders = leaders(dimension);
        Vector3[] normals = new Vector3[columns.length];
        for (int wall = 0; wall < normals.length; wall++) {
            int leader = nearest(wall, leaders);
            // A wall whose distance never changes could face either way; opposite its leader it closes the room.
            boolean same = wall == leader || gap(wall, leader, 1) + noise < gap(wall, leader, -1);
            normals[wall] = Vectors.axis(leaders.indexOf(leader)).times(same ? 1 : -1);
        }
        return normals;
    }

    /** One wall for each axis: each is the least like those before it. */
    private List<Integer> leaders(int dimension) {
        List<Integer> leaders = new ArrayList<>(List.of(0));
        while (leaders.size() < dimension) {
            int next = IntStream.range(0, columns.length)
                    .boxed()
                    .max(Comparator.comparingDouble(wall -> gap(wall, nearest(wall, leaders))))
                    .orElseThrow();
            if (gap(next, nearest(next, leaders)) <= noise) {
                break;
            }
            leaders.add(next);
        }
        return leaders;
    }

    private int nearest(int wall, List<Integer> leaders) {
        return Collections.min(leaders, Comparator.comparingDouble(leader -> gap(wall, leader)));
    }

    private double gap(int wall, int other) {
        return Math.min(gap(wall, other, 1), gap(wall, other, -1));
    }

    private double gap(int wall, int other, double sign) {
        return scatter.along(columns[wall].minus(columns[other].times(sign)));
    }
}
