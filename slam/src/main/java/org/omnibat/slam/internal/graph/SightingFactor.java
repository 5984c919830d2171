package org.omnibat.slam.internal.graph;

import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;

/** The distance from a keyframe to a wall or a corner. */
final class SightingFactor extends Factor {
    private final Sighting sighting;

    SightingFactor(Sighting sighting) {
        this.sighting = sighting;
    }

    @Override
    void report(Values values, Ordering ordering, double leniency, JacobianRow row, Residuals out) {
        int keyframe = sighting.keyframe();
        double predicted = values.landmarks()
                .distance(sighting.reflector(), values.place(keyframe), row, ordering.pose(keyframe), ordering::wall);
        out.begin();
        row.addTo(out, 1);
        endRobust(out, predicted - sighting.peak().metres(), sighting.peak().variance(), leniency);
    }
}
