package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.fit.Trilateration;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** First guesses for the fit, made from the measurements alone. */
final class Starts {
    /** Beside unit normals: enough to break a tie between two sides, and too little to overrule the other walls. */
    private static final double JITTER = 0.3;

    private Starts() {}

    /** The closed-form starts, the most promising first. */
    static List<Geometry> closedForm(LowRank model) {
        Measurements measured = model.measurements();
        List<Geometry> starts = new ArrayList<>();
        if (measured.knowledge().rightAngles()) {
            starts.add(around(measured, SquareRoom.normals(model)));
        } else if (model.rank() == 0) {
            starts.add(along(measured, Vectors.zeros(measured.rows()), measured.sigma()));
        } else {
            for (Vector3[] path : new MetricUpgrade(model).paths()) {
                starts.add(along(measured, path, measured.sigma()));
            }
        }
        if (measured.knowledge().odometry().size() == measured.rows()
                && !measured.knowledge().rightAngles()) {
            Vector3[] path = measured.knowledge().odometry().values().stream()
                    .map(Pose::position)
                    .toArray(Vector3[]::new);
            starts.add(along(measured, path, measured.sigma() + Knowledge.ODOMETRY_STRAY_METRES));
        }
        starts.replaceAll(start -> GaugeFixing.agreeing(start, measured));
        return starts;
    }

    /** Walls that face at random, for when the closed form cannot be relied on. */
    static Geometry random(Measurements measured, int dimension, Random random) {
        Vector3[] normals = new Vector3[measured.walls()];
        for (int wall = 0; wall < normals.length; wall++) {
            normals[wall] = measured.knowledge().rightAngles()
                    ? Vectors.axis(random.nextInt(dimension)).times(random.nextBoolean() ? 1 : -1)
                    : Vectors.gaussian(random, dimension).unit();
        }
        return GaugeFixing.agreeing(around(measured, normals), measured);
    }

    /** The walls that fit a path. Those that could be on either side of it take turns, so that they surround it. */
    private static Geometry along(Measurements measured, Vector3[] path, double pathNoise) {
        Vector3[] normals = new Vector3[measured.walls()];
        double[] offsets = new double[normals.length];
        Vector3 facing = Vector3.ZERO;
        Random random = new Random(0);
        WallRegression[] regressions = WallRegression.ofEachWall(measured.table(), path);
        for (int wall = 0; wall < normals.length; wall++) {
            Vector3 prefer =
                    Vectors.gaussian(random, measured.dimension()).times(JITTER).minus(facing);
            normals[wall] = regressions[wall].unitNormal(measured.dimension(), pathNoise, prefer);
            offsets[wall] = regressions[wall].offset(normals[wall]);
            facing = facing.plus(normals[wall]);
        }
        return new Geometry(normals, offsets, path);
    }

    /** The walls with the given normals, each at its mean distance from the origin, and the path between them. */
    private static Geometry around(Measurements measured, Vector3[] normals) {
        DistanceTable table = measured.table();
        return Trilateration.between(table, normals, table.means(table.groups()));
    }
}
