package org.omnibat.device.service;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Location;
import org.omnibat.slam.Waypoint;

/**
 * Where the latest ping was made in a saved map.
 *
 * @param map that map's name: a survey's id, or a file's name
 * @param waypoint null while the robot is lost
 * @param location the same with its covariance, in locating only
 */
public record Whereabouts(
        String map, @Nullable Waypoint waypoint, @Nullable Location location) {
    static Whereabouts of(String map, @Nullable Location location) {
        if (location == null) {
            return new Whereabouts(map, null, null);
        }
        Double yaw = location.hasYaw() ? Math.IEEEremainder(location.pose().yaw(), 2 * Math.PI) : null;
        return new Whereabouts(
                map,
                new Waypoint(location.id(), location.pose().position(), yaw, location.sigma(), Map.of()),
                location);
    }

    public boolean isLost() {
        return waypoint == null;
    }
}
