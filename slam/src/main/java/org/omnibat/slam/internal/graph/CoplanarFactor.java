package org.omnibat.slam.internal.graph;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.optimize.JacobianRow;

/** Two walls that were heard at different times are one, at some point. This is what closes a loop. */
final class CoplanarFactor extends WallFactor {
    private final Vector3 point;

    CoplanarFactor(int first, int second, Vector3 point, double sigmaMetres) {
        super(first, second, sigmaMetres);
        this.point = point;
    }

    @Override
    double miss(Values values, Ordering ordering, JacobianRow row) {
        row.begin();
        values.landmarks().addDistance(first, point, 1, row, Landmarks.FIXED, ordering.wall(first));
        values.landmarks().addDistance(second, point, -1, row, Landmarks.FIXED, ordering.wall(second));
        return values.plane(first).distanceFrom(point) - values.plane(second).distanceFrom(point);
    }
}
