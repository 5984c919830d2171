package org.omnibat.slam.internal.floorplan.ring;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/** Tests whether the peaks of a wall could be those of one point, such as a corner. */
final class PointEcho {
    /** The point lies about this near to the middle of what was heard of the wall. */
    private static final double START_METRES = 0.3;

    private static final double PREDICTION_METRES = 0.005;
    private static final int ITERATIONS = 3;

    private PointEcho() {}

    /** The evidence for the point that fits those peaks best, over its best stretch of all the listeners. */
    static double nats(Plane wall, List<Testimony.Report> reports, Testimony testimony) {
        List<Testimony.Report> heard = reports.stream()
                .filter(report -> report.peak() != null && report.gain() > 1)
                .toList();
        if (heard.isEmpty()) {
            return 0;
        }
        Vector3 point = wall.foot(Spread.centreOf(
                heard.stream().map(report -> report.listener().place()).toList()));
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            point = improved(point, heard);
        }
        Vector3 fitted = point;
        Map<Integer, Long> own = reports.stream()
                .collect(Collectors.toMap(
                        report -> report.listener().keyframe(),
                        report -> report.peak() == null ? 0 : report.peak().echoes()));
        return Run.best(testimony.members.stream()
                        .mapToDouble(listener -> Math.log(listener.evidence()
                                .ratio(
                                        listener.place().distanceTo(fitted),
                                        PREDICTION_METRES * PREDICTION_METRES,
                                        testimony.explained(listener.keyframe())
                                                & ~own.getOrDefault(listener.keyframe(), 0L))))
                        .toArray())
                .nats();
    }

    private static Vector3 improved(Vector3 start, List<Testimony.Report> heard) {
        double[][] covariance = {{START_METRES * START_METRES, 0}, {0, START_METRES * START_METRES}};
        JacobianRow row = new JacobianRow();
        Vector3 shift = Vector3.ZERO;
        for (Testimony.Report report : heard) {
            Peak peak = Objects.requireNonNull(report.peak());
            Vector3 away = start.minus(report.listener().place());
            row.begin();
            row.derivative(0, away.unit().x());
            row.derivative(1, away.unit().y());
            double[] by = Kalman.update(
                    covariance, row, peak.metres() - away.length() - away.unit().dot(shift), peak.variance());
            shift = shift.plus(new Vector3(by[0], by[1], 0));
        }
        return start.plus(shift);
    }
}
