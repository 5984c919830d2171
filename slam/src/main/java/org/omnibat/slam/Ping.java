package org.omnibat.slam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What was heard at one waypoint.
 *
 * @param odometry the robot's own idea of its pose, if it has one
 * @param problem why the recording could not be used, or null when it could
 */
public record Ping(
        String id,
        List<Range> ranges,
        @Nullable Pose odometry,
        @Nullable String problem) {
    public Ping {
        ranges = List.copyOf(ranges);
    }
}
