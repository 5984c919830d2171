package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** Numbers the unknowns of a {@link JointProblem}: the waypoints', then the walls', then the odometry's scale. */
final class Unknowns {
    private final int dimension;
    private final WaypointUnknowns waypoints;
    private final WallUnknowns walls;

    /** The waypoint that keeps the pose that odometry gave it, or -1 with no odometry. */
    private final int anchor;

    Unknowns(Measurements measured, int dimension, WallUnknowns.Normals normals) {
        this.dimension = dimension;
        Knowledge knowledge = measured.knowledge();
        anchor = knowledge.hasOdometry() ? knowledge.odometry().firstKey() : -1;
        waypoints = new WaypointUnknowns(measured.rows(), dimension + (anchor < 0 ? 0 : 1), knowledge.lengths());
        walls = new WallUnknowns(measured, dimension, normals, waypoints.size());
    }

    int dimension() {
        return dimension;
    }

    WaypointUnknowns waypoints() {
        return waypoints;
    }

    WallUnknowns walls() {
        return walls;
    }

    int size() {
        return scale() + (anchor < 0 ? 0 : 1);
    }

    /** The index of one coordinate of a waypoint; -1 for the anchor's. */
    int position(int waypoint, int axis) {
        return waypoint == anchor ? -1 : waypoints.index(waypoint) + axis;
    }

    int headingError(int waypoint) {
        return position(waypoint, dimension);
    }

    int scale() {
        return waypoints.size() + walls.size();
    }

    /** Reports the derivatives of {@code gradient·position} by one waypoint's coordinates. */
    void derivatives(int waypoint, Vector3 gradient, Residuals out) {
        for (int axis = 0; axis < dimension; axis++) {
            out.derivative(position(waypoint, axis), gradient.get(axis));
        }
    }

    Geometry step(Geometry state, double[] delta) {
        Vector3[] path = state.path().clone();
        double[] headingErrors = new double[anchor < 0 ? 0 : path.length];
        for (int row = 0; row < path.length; row++) {
            if (row != anchor) {
                path[row] = path[row].plus(Vectors.read(delta, position(row, 0), dimension));
                if (anchor >= 0) {
                    headingErrors[row] = state.headingError(row) + delta[headingError(row)];
                }
            }
        }
        Geometry moved = walls.step(state, delta);
        double scale = state.odometryScale() + (anchor < 0 ? 0 : delta[scale()]);
        return new Geometry(moved.normals(), moved.offsets(), path, headingErrors, scale);
    }
}
