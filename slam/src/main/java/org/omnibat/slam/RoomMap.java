package org.omnibat.slam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walls and waypoints, with how far they can be trusted.
 *
 * @param height floor-to-ceiling distance in metres of a 2D map's room, when it was heard
 * @param drift what was learnt about the odometry, when there was any
 */
public record RoomMap(
        Status status,
        int dimension,
        Frame frame,
        List<Wall> walls,
        List<Waypoint> waypoints,
        List<Rejection> rejected,
        List<Ambiguity> ambiguities,
        List<Advice> advice,
        @Nullable Double height,
        @Nullable OdometryDrift drift) {
    public RoomMap {
        walls = List.copyOf(walls);
        waypoints = List.copyOf(waypoints);
        rejected = List.copyOf(rejected);
        ambiguities = List.copyOf(ambiguities);
        advice = List.copyOf(advice);
    }
}
