package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** First guesses for the fit, made from the evidence alone. */
final class Starts {
    private Starts() {}

    /** The closed-form starts, the most promising first. */
    static List<Geometry> closedForm(LowRank model) {
        Evidence evidence = model.evidence();
        List<Geometry> starts = new ArrayList<>();
        if (evidence.knowledge().rightAngles()) {
            starts.add(around(evidence, SquareRoom.normals(model), evidence.dimension()));
        } else if (model.rank() == 0) {
            starts.add(along(evidence, Vectors.zeros(evidence.rows()), evidence.sigma()));
        } else {
            for (Vector3[] path : new Metric(model).paths()) {
                starts.add(along(evidence, path, evidence.sigma()));
            }
        }
        if (evidence.knowledge().odometry().size() == evidence.rows()
                && !evidence.knowledge().rightAngles()) {
            Vector3[] path = evidence.knowledge().odometry().values().stream()
                    .map(Pose::position)
                    .toArray(Vector3[]::new);
            starts.add(along(evidence, path, evidence.sigma() + Verdict.ODOMETRY_STRAY_METRES));
        }
        starts.replaceAll(start -> Frames.agreeing(start, evidence));
        return starts;
    }

    /** Walls that face at random, for when the closed form cannot be relied on. */
    static Geometry random(Evidence evidence, int dimension, Random random) {
        Vector3[] normals = new Vector3[evidence.walls()];
        for (int wall = 0; wall < normals.length; wall++) {
            normals[wall] = evidence.knowledge().rightAngles()
                    ? Vectors.axis(random.nextInt(dimension)).times(random.nextBoolean() ? 1 : -1)
                    : Vectors.gaussian(random, dimension).unit();
        }
        return Frames.agreeing(around(evidence, normals, dimension), evidence);
    }

    /** The walls that fit a path. Those that could be on either side of it take turns, so that they surround it. */
    private static Geometry along(Evidence evidence, Vector3[] path, double pathNoise) {
        Vector3[] normals = new Vector3[evidence.walls()];
        double[] offsets = new double[normals.length];
        Vector3 facing = Vector3.ZERO;
        Random random = new Random(0);
        for (int wall = 0; wall < normals.length; wall++) {
            Slope slope = Slope.of(evidence, wall, path);
            Vector3 prefer =
                    Vectors.gaussian(random, evidence.dimension()).times(0.3).minus(facing);
            normals[wall] = slope.unitNormal(evidence.dimension(), pathNoise, prefer);
            offsets[wall] = slope.offset(normals[wall]);
            facing = facing.plus(normals[wall]);
        }
        return new Geometry(normals, offsets, path);
    }

    /** The walls with the given normals, each at its mean distance from the origin, and the path between them. */
    private static Geometry around(Evidence evidence, Vector3[] normals, int dimension) {
        double[] offsets = evidence.meanDistances();
        return new Geometry(normals, offsets, Placement.path(evidence.distances(), normals, offsets, dimension));
    }
}
