package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Solution;
import org.omnibat.slam.internal.optimize.Stop;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Normals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** Where one run of the solver ended. */
public record Fit(Geometry geometry, Stop stop) {
    /** Far more steps than a room needs that its distances fix. One that they do not fix can drift for ever. */
    private static final int MOST_STEPS = 200;

    /** As a share of the cost: a smaller gain moves no wall by a noticeable part of its uncertainty. */
    private static final double TOLERANCE = 1e-8;

    /** A low-rank model is only a start and a measure of the noise, and so may stop sooner. */
    private static final int MOST_LOW_RANK_STEPS = 100;

    /** As a share of the cost: the sigma measured from it is then good to far more digits than are shown. */
    private static final double LOW_RANK_TOLERANCE = 1e-6;

    /** Distances much surer than this leave step lengths and odometry too narrow a valley to move along. */
    private static final double SUPPLE_SIGMA_METRES = 0.002;

    public static Fit from(Geometry start, Measurements measured) {
        boolean stiff = measured.knowledge().linksWaypoints() && measured.sigma() < SUPPLE_SIGMA_METRES;
        Geometry near = stiff ? from(start, measured.withSigma(SUPPLE_SIGMA_METRES)).geometry : start;
        return run(near, measured, measured.dimension(), Normals.of(measured.knowledge()), MOST_STEPS, TOLERANCE);
    }

    public static Fit withNormalsOf(Geometry start, Measurements measured) {
        return run(start, measured, measured.dimension(), Normals.HELD, MOST_STEPS, TOLERANCE);
    }

    /** With normals of any length in {@code rank} dimensions, to the distances alone. */
    public static Fit lowRank(Geometry start, Measurements measured, int rank) {
        return run(
                start,
                measured.with(Knowledge.NONE),
                rank,
                Normals.ANY_LENGTH,
                MOST_LOW_RANK_STEPS,
                LOW_RANK_TOLERANCE);
    }

    /** The cost of the distances alone, under their loss. */
    public static double costOfDistances(Geometry geometry, Measurements measured) {
        return run(geometry, measured.with(Knowledge.NONE), measured.dimension(), Normals.HELD, 0, TOLERANCE)
                .cost();
    }

    private static Fit run(
            Geometry start, Measurements measured, int dimension, Normals normals, int steps, double tolerance) {
        if (measured.isSeparable()) {
            Solution<Geometry> walls =
                    LeastSquares.minimise(ProjectedProblem.of(measured, dimension, normals), start, steps, tolerance);
            return new Fit(Trilateration.placed(measured.table(), walls.state()), walls.stop());
        }
        Solution<Geometry> all =
                LeastSquares.minimise(JointProblem.of(measured, dimension, normals), start, steps, tolerance);
        return new Fit(all.state(), all.stop());
    }

    public double cost() {
        return stop.cost();
    }

    /** The largest change of an angle from this room to another: between two walls, or of one in a fixed frame. */
    public double radiansFrom(Geometry other, boolean fixedFrame) {
        Vector3[] ours = geometry.normals();
        Vector3[] theirs = other.normals();
        double most = 0;
        for (int a = 0; a < ours.length; a++) {
            most = Math.max(most, fixedFrame ? Vectors.angle(ours[a], theirs[a]) : 0);
            for (int b = 0; b < a; b++) {
                most = Math.max(most, Math.abs(Vectors.angle(ours[a], ours[b]) - Vectors.angle(theirs[a], theirs[b])));
            }
        }
        return most;
    }
}
