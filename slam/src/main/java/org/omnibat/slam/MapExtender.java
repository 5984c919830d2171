package org.omnibat.slam;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.extension.Extension;

/**
 * Goes on with a saved map. It finds the robot in that map, lays a {@link Mapper}'s new map on it, and adds the rooms
 * that are new. The pings need odometry. Any thread may call it, and the same calls give the same answers.
 */
public final class MapExtender {
    private final Localizer localizer;
    private final Extension extension;

    /** @throws IllegalArgumentException when the map or the options are in three dimensions */
    public MapExtender(RoomMap saved, MapperOptions options) {
        localizer = new Localizer(saved, options);
        extension = new Extension(saved);
    }

    /**
     * Takes the next ping, with what the mapper answered to it. Gives its place in the saved map's frame, or null until
     * the robot has been found.
     */
    public @Nullable Waypoint add(Ping ping, @Nullable Waypoint mapped) {
        return extension.add(localizer.add(ping), mapped);
    }

    /** As {@link Localizer#hint}. */
    public void hint(Pose pose, double sigmaMetres, double sigmaRadians) {
        localizer.hint(pose, sigmaMetres, sigmaRadians);
    }

    /** The saved map, with the path of the mapper's map and all that is new in it. */
    public RoomMap join(RoomMap mapped) {
        return extension.join(mapped);
    }
}
