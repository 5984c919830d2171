package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.ranges.fit.Uncertainty;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/** One fit, worked out in full: walls with their extents, and walls and waypoints with their uncertainty. */
final class FittedRoom {
    private final Measurements measured;
    private final TableIds names;
    private final Geometry geometry;
    private final Uncertainty uncertainty;
    private final List<Wall> walls = new ArrayList<>();

    FittedRoom(Measurements measured, TableIds names, Geometry geometry) {
        this.measured = measured;
        this.names = names;
        this.geometry = geometry;
        uncertainty = new Uncertainty(measured, geometry);
        WallExtents corners = new WallExtents(measured, geometry);
        for (int wall = 0; wall < measured.walls(); wall++) {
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
        double[] sigmas = uncertainty.waypointSigmas();
        Waypoint[] waypoints = new Waypoint[measured.rows()];
        for (RowGroup group : measured.table().groups()) {
            // A waypoint copies its ranges, so one map serves the whole group.
            Map<String, Double> ranges = new LinkedHashMap<>();
            for (int wall : group.walls()) {
                ranges.put(names.walls().get(wall), Double.NaN);
            }
            for (int row : group.rows()) {
                waypoints[row] = waypoint(row, sigmas[row], group.walls(), ranges);
            }
        }
        return Arrays.asList(waypoints);
    }

    private Waypoint waypoint(int row, double sigma, int[] heard, Map<String, Double> ranges) {
        int k = 0;
        for (Map.Entry<String, Double> range : ranges.entrySet()) {
            range.setValue(measured.table().get(row, heard[k++]));
        }
        Pose reported = measured.knowledge().hasOdometry()
                ? measured.knowledge().odometry().get(row)
                : null;
        Double yaw = reported == null ? null : reported.yaw() + geometry.headingError(row);
        return new Waypoint(names.waypoints().get(row), geometry.path()[row], yaw, sigma, ranges);
    }
}
