package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** One fit, worked out in full: every waypoint placed, and walls and waypoints with their uncertainty. */
final class Estimate {
    private final Evidence evidence;
    private final Names names;
    private final Geometry geometry;
    private final Uncertainty uncertainty;
    private final List<Wall> walls = new ArrayList<>();
    private final boolean condensed;

    /** {@code fitted} belongs to {@code working}, which is {@code evidence} or its condensed form. */
    Estimate(Evidence evidence, Names names, Evidence working, Geometry fitted) {
        this.evidence = evidence;
        this.names = names;
        condensed = working.rows() < evidence.rows();
        geometry = evidence.withEveryRow(fitted);
        uncertainty = new Uncertainty(working, fitted);
        Corners corners = new Corners(evidence, geometry);
        for (int wall = 0; wall < evidence.walls(); wall++) {
            walls.add(new Wall(
                    names.walls().get(wall),
                    geometry.normals()[wall],
                    geometry.offsets()[wall],
                    uncertainty.offsetSigma(wall),
                    uncertainty.angleSigma(wall),
                    corners.of(wall)));
        }
    }

    Geometry geometry() {
        return geometry;
    }

    List<Wall> walls() {
        return walls;
    }

    List<Waypoint> waypoints() {
        PointCovariance anywhere = condensed
                ? uncertainty.ofPointsPlacedBy(IntStream.range(0, walls.size()).toArray(), evidence.sigma())
                : null;
        List<Waypoint> waypoints = new ArrayList<>(evidence.rows());
        // A waypoint copies its ranges, so one map serves them all.
        Map<String, Double> ranges = new LinkedHashMap<>();
        for (int row = 0; row < evidence.rows(); row++) {
            if (!condensed) {
                ranges.clear();
            }
            Matrix3 covariance = anywhere == null ? uncertainty.ofRow(row) : anywhere.at(geometry.path()[row]);
            waypoints.add(waypoint(row, covariance, ranges));
        }
        return waypoints;
    }

    private Waypoint waypoint(int row, Matrix3 covariance, Map<String, Double> ranges) {
        for (int wall = 0; wall < walls.size(); wall++) {
            if (evidence.heard(row, wall)) {
                ranges.put(names.walls().get(wall), evidence.distances()[row][wall]);
            }
        }
        Pose reported = evidence.knowledge().hasOdometry()
                ? evidence.knowledge().odometry().get(row)
                : null;
        Double yaw = reported == null ? null : reported.yaw() + geometry.headingError(row);
        return new Waypoint(names.waypoints().get(row), geometry.path()[row], yaw, covariance.largestSigma(), ranges);
    }
}
