package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/** The paper's residual, q − n·r less the measured distance, for each cell of the table that has one. */
record DistanceFactor(Measurements measured) implements RangeFactor {
    @Override
    public void residuals(Geometry state, Unknowns unknowns, Residuals out) {
        WallUnknowns.Unknown[][] walls = unknowns.walls().at(state.normals());
        for (RowGroup group : measured.table().groups()) {
            for (int row : group.rows()) {
                for (int wall : group.walls()) {
                    out.begin();
                    unknowns.derivatives(row, state.normals()[wall].times(-1), out);
                    WallUnknowns.derivatives(walls[wall], 1, state.path()[row].times(-1), out);
                    end(state.distance(row, wall) - measured.table().get(row, wall), out);
                }
            }
        }
    }

    private void end(double residual, Residuals out) {
        if (measured.robust()) {
            out.endRobust(residual, measured.weight());
        } else {
            out.end(residual, measured.weight());
        }
    }
}
