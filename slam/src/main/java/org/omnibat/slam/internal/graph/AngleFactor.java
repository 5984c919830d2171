package org.omnibat.slam.internal.graph;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.optimize.JacobianRow;

/** Two walls are square to each other or, in 2D, parallel. */
final class AngleFactor extends WallFactor {
    private final boolean parallel;

    AngleFactor(int first, int second, boolean parallel, double sigmaRadians) {
        super(first, second, sigmaRadians);
        this.parallel = parallel;
    }

    @Override
    double miss(Values values, Ordering ordering, JacobianRow row) {
        Plane a = values.plane(first);
        Plane b = values.plane(second);
        Vector3 fromSecond = parallel ? b.along() : b.normal();
        row.begin();
        values.landmarks().addTilt(first, fromSecond, 1, row, ordering.wall(first));
        values.landmarks().addTilt(second, parallel ? a.along().times(-1) : a.normal(), 1, row, ordering.wall(second));
        return a.normal().dot(fromSecond);
    }
}
