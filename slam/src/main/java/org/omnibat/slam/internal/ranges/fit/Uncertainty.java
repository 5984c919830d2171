package org.omnibat.slam.internal.ranges.fit;

import java.util.function.Function;
import java.util.function.Supplier;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Covariance;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Normals;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Unknown;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/**
 * The covariances of a fit, by the inverse of its Fisher information. Where nothing fixes the frame, they are taken in
 * the one that lies best on the walls: the walls' errors have no mean shift and no mean rotation.
 */
public final class Uncertainty {
    /** The frame is held this much more firmly than the distances hold a wall, and so adds nothing that shows. */
    private static final double FRAME_FIRMNESS = 1e3;

    private final Measurements measured;
    private final Geometry geometry;
    private final Vector3 centre;
    private final WallCovariance walls;

    /** The sigmas of the waypoints, which are worked out only for a room that is shown. */
    private final Supplier<double[]> waypointSigmas;

    public Uncertainty(Measurements measured, Geometry geometry) {
        this.measured = measured;
        this.geometry = geometry;
        centre = Vectors.mean(geometry.path());
        Normals normals = Normals.of(measured.knowledge());
        if (measured.isSeparable()) {
            ProjectedProblem problem = ProjectedProblem.of(measured, measured.dimension(), normals);
            Unknown[][] unknowns = problem.unknowns().at(geometry.normals());
            walls = new WallCovariance(unknowns, covariance(problem, unknowns));
            waypointSigmas = this::sigmasThroughWalls;
        } else {
            JointProblem problem = JointProblem.of(measured, measured.dimension(), normals);
            Unknown[][] unknowns = problem.unknowns().walls().at(geometry.normals());
            Covariance joint = covariance(problem, unknowns);
            walls = new WallCovariance(unknowns, joint);
            waypointSigmas = () -> sigmasIn(joint, problem.unknowns());
        }
    }

    private Covariance covariance(Problem<Geometry> problem, Unknown[][] unknowns) {
        return LeastSquares.covariance(problem, geometry, out -> {
            if (!measured.knowledge().hasOdometry()) {
                holdFrame(unknowns, out);
            }
        });
    }

    private void holdFrame(Unknown[][] unknowns, Residuals out) {
        double weight = FRAME_FIRMNESS * measured.rows() * measured.weight();
        for (Vector3 axis : Vectors.axes(measured.dimension())) {
            out.begin();
            for (int wall = 0; wall < unknowns.length; wall++) {
                double share = geometry.normals()[wall].dot(axis);
                WallUnknowns.derivatives(unknowns[wall], share, centre.times(-share), out);
            }
            out.end(0, weight);
        }
        for (Vector3 axis : measured.knowledge().freeTurns(measured.dimension())) {
            out.begin();
            for (int wall = 0; wall < unknowns.length; wall++) {
                WallUnknowns.derivatives(unknowns[wall], 0, axis.cross(geometry.normals()[wall]), out);
            }
            out.end(0, weight);
        }
    }

    /** Of the wall's distance from the middle of the path, in metres. */
    public double offsetSigma(int wall) {
        return Math.sqrt(Math.max(0, walls.ofDistance(wall, centre)));
    }

    /** Of its direction, about the least certain axis, in radians. */
    public double angleSigma(int wall) {
        return walls.ofNormal(wall).largestSigma();
    }

    /** Of each waypoint, along its least certain direction, in metres. */
    public double[] waypointSigmas() {
        return waypointSigmas.get();
    }

    /** A waypoint's error is that of its own distances, and that of the walls which they are measured from. */
    private double[] sigmasThroughWalls() {
        double[] sigmas = new double[measured.rows()];
        for (RowGroup group : measured.table().groups()) {
            Trilateration trilateration = new Trilateration(group.walls(), geometry.normals());
            Matrix3 own = trilateration.covariance(measured.dimension()).times(1 / measured.weight());
            Function<Vector3, Matrix3> fromWalls = walls.ofPointsPlacedBy(group.walls(), trilateration);
            for (int row : group.rows()) {
                sigmas[row] = own.plus(fromWalls.apply(geometry.path()[row])).largestSigma();
            }
        }
        return sigmas;
    }

    private double[] sigmasIn(Covariance joint, Unknowns unknowns) {
        double[] sigmas = new double[measured.rows()];
        for (int row = 0; row < sigmas.length; row++) {
            double[] entries = new double[3 * 3];
            for (int a = 0; a < measured.dimension() && unknowns.position(row, 0) >= 0; a++) {
                for (int b = 0; b < measured.dimension(); b++) {
                    entries[3 * a + b] = joint.get(unknowns.position(row, a), unknowns.position(row, b));
                }
            }
            sigmas[row] = new Matrix3(
                            Vectors.read(entries, 0, 3), Vectors.read(entries, 3, 3), Vectors.read(entries, 6, 3))
                    .largestSigma();
        }
        return sigmas;
    }
}
