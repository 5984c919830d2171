package org.omnibat.slam.internal.ranges;

import java.util.Arrays;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.Covariance;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Residuals;

/**
 * The covariances of a fit, by the inverse of its Fisher information. Where nothing fixes the frame, they are taken in
 * the one that lies best on the walls: the walls' errors have no mean shift and no mean rotation.
 */
final class Uncertainty {
    /** The frame is held this much more firmly than the distances hold a wall, and so adds nothing that shows. */
    private static final double FRAME_FIRMNESS = 1e3;

    private final Evidence evidence;
    private final Geometry geometry;
    private final Vector3 centre;
    private final RangeProblem problem;
    private final Border border;
    private final Vector3[][] turns;
    private final Covariance covariance;

    Uncertainty(Evidence evidence, Geometry geometry) {
        this.evidence = evidence;
        this.geometry = geometry;
        centre = Vectors.mean(geometry.path());
        problem = RangeProblem.of(evidence);
        border = problem.border();
        turns = new Vector3[evidence.walls()][];
        Arrays.setAll(turns, wall -> border.turns(wall, geometry.normals()[wall]));
        covariance = LeastSquares.covariance(problem, geometry, this::holdFrame);
    }

    private void holdFrame(Residuals out) {
        if (evidence.knowledge().hasOdometry()) {
            return;
        }
        double weight = FRAME_FIRMNESS * evidence.rows() * evidence.weight();
        for (Vector3 axis : Vectors.axes(evidence.dimension())) {
            out.begin();
            for (int wall = 0; wall < turns.length; wall++) {
                double share = geometry.normals()[wall].dot(axis);
                out.derivative(border.offsetIndex(wall), share);
                byTurn(wall, centre.times(-share), out);
            }
            out.end(0, weight);
        }
        for (Vector3 axis : evidence.knowledge().freeTurns(evidence.dimension())) {
            out.begin();
            for (int wall = 0; wall < turns.length; wall++) {
                byTurn(wall, axis.cross(geometry.normals()[wall]), out);
            }
            out.end(0, weight);
        }
    }

    private void byTurn(int wall, Vector3 gradient, Residuals out) {
        for (int k = 0; k < turns[wall].length; k++) {
            out.derivative(border.turnIndex(wall) + k, turns[wall][k].dot(gradient));
        }
    }

    /** Of the wall's distance from the middle of the path, in metres. */
    double offsetSigma(int wall) {
        WallErrors errors = errors(wall, wall);
        return Math.sqrt(Math.max(0, errors.at(centre)));
    }

    /** Of its direction, about the least certain axis, in radians. */
    double angleSigma(int wall) {
        return errors(wall, wall).normals().largestSigma();
    }

    /** The covariance of a row's own waypoint. */
    Matrix3 ofRow(int row) {
        double[] entries = new double[9];
        for (int a = 0; a < evidence.dimension() && problem.index(row, 0) >= 0; a++) {
            for (int b = 0; b < evidence.dimension(); b++) {
                entries[3 * a + b] = covariance.get(problem.index(row, a), problem.index(row, b));
            }
        }
        return new Matrix3(Vectors.read(entries, 0, 3), Vectors.read(entries, 3, 3), Vectors.read(entries, 6, 3));
    }

    /** The covariance of any point that is placed by its distances, of the given sigma, from these walls. */
    PointCovariance ofPointsPlacedBy(int[] walls, double sigma) {
        Vector3[] normals = new Vector3[walls.length];
        Arrays.setAll(normals, k -> geometry.normals()[walls[k]]);
        Matrix3 inverse = Moments.squares(normals).safeInverse(evidence.dimension());
        Vector3[] pulls = Vectors.map(normals, inverse::times);
        PointCovariance points = new PointCovariance(inverse.times(sigma * sigma));
        for (int a = 0; a < walls.length; a++) {
            for (int b = 0; b <= a; b++) {
                points.add(pulls[a], pulls[b].times(a == b ? 1 : 2), errors(walls[a], walls[b]));
            }
        }
        return points;
    }

    private WallErrors errors(int first, int second) {
        Vector3 mixed = Vector3.ZERO;
        Matrix3 normals = Matrix3.ZERO;
        for (int k = 0; k < turns[first].length; k++) {
            int index = border.turnIndex(first) + k;
            mixed = mixed.plus(turns[first][k].times(covariance.get(index, border.offsetIndex(second))));
            normals = normals.plus(Matrix3.outer(turns[first][k], withNormal(index, second)));
        }
        return new WallErrors(
                covariance.get(border.offsetIndex(first), border.offsetIndex(second)),
                mixed.plus(withNormal(border.offsetIndex(first), second)),
                normals);
    }

    private Vector3 withNormal(int index, int wall) {
        Vector3 sum = Vector3.ZERO;
        for (int k = 0; k < turns[wall].length; k++) {
            sum = sum.plus(turns[wall][k].times(covariance.get(index, border.turnIndex(wall) + k)));
        }
        return sum;
    }
}
