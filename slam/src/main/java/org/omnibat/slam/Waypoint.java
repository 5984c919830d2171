package org.omnibat.slam;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a ping was made.
 *
 * @param yaw the robot's heading in radians, or null when no odometry gave one
 * @param sigma standard deviation of the position in metres, taken over all directions together
 * @param ranges the first-order echoes assigned to walls, in metres by wall id
 */
public record Waypoint(
        String id, Vector3 position, @Nullable Double yaw, double sigma, Map<String, Double> ranges) {
    public Waypoint {
        ranges = Collections.unmodifiableMap(new WallRanges(ranges));
    }
}
