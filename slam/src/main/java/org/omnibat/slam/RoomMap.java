package org.omnibat.slam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walls and waypoints, with how far they can be trusted.
 *
 * @param height floor-to-ceiling distance in metres of a 2D map's rooms, when it was heard
 * @param drift what was learnt about the odometry, when there was any
 * @param warnings what was wrong with the input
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
        @Nullable OdometryDrift drift,
        FloorPlan plan,
        List<Warning> warnings) {
    public RoomMap {
        walls = List.copyOf(walls);
        waypoints = List.copyOf(waypoints);
        rejected = List.copyOf(rejected);
        ambiguities = List.copyOf(ambiguities);
        advice = List.copyOf(advice);
        warnings = List.copyOf(warnings);
    }

    /** A map with no floor plan and no warnings. */
    public RoomMap(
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
        this(
                status,
                dimension,
                frame,
                walls,
                waypoints,
                rejected,
                ambiguities,
                advice,
                height,
                drift,
                FloorPlan.EMPTY,
                List.of());
    }

    /** This map with other warnings in place of its own. */
    public RoomMap withWarnings(List<Warning> others) {
        return new RoomMap(
                status, dimension, frame, walls, waypoints, rejected, ambiguities, advice, height, drift, plan, others);
    }
}
