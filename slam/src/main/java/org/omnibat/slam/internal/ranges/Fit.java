package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Solution;
import org.omnibat.slam.internal.optimize.Stop;

/** Where one run of the solver ended. */
record Fit(Geometry geometry, Stop stop) {
    private static final int ITERATIONS = 200;

    /** Distances much surer than this leave step lengths and odometry too narrow a valley to move along. */
    private static final double SUPPLE_SIGMA_METRES = 0.002;

    static Fit from(Geometry start, Evidence evidence) {
        boolean stiff = evidence.knowledge().linksWaypoints() && evidence.sigma() < SUPPLE_SIGMA_METRES;
        Geometry near = stiff ? from(start, evidence.withSigma(SUPPLE_SIGMA_METRES)).geometry : start;
        return of(LeastSquares.minimise(RangeProblem.of(evidence), near, ITERATIONS));
    }

    static Fit withNormalsOf(Geometry start, Evidence evidence) {
        return of(LeastSquares.minimise(RangeProblem.withNormalsHeld(evidence), start, ITERATIONS));
    }

    private static Fit of(Solution<Geometry> solution) {
        return new Fit(solution.state(), solution.stop());
    }

    double cost() {
        return stop.cost();
    }

    /** The largest change of an angle from this room to another: between two walls, or of one in a fixed frame. */
    double radiansFrom(Geometry other, boolean fixedFrame) {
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
