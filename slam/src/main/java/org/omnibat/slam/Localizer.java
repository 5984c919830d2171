package org.omnibat.slam;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.localization.Locator;

/**
 * Finds a ground robot in a given map, from an unknown start, and follows it. Each answer rests on the pings up to its
 * own, and the same pings give the same answers. Any thread may call it, and its memory does not grow.
 */
public final class Localizer {
    private final Locator locator;

    /**
     * Of the options, it uses the mount offset and whether the temperature was measured.
     *
     * @throws IllegalArgumentException when the map or the options are in three dimensions
     */
    public Localizer(RoomMap map, MapperOptions options) {
        if (map.dimension() != 2 || options.dimension() != 2) {
            throw new IllegalArgumentException("only a ground robot can be located, so the dimension must be 2");
        }
        locator = new Locator(map, options);
    }

    /** Takes the next ping in the order of travel. Gives null while the robot is lost, or more than one place fits. */
    public synchronized @Nullable Location add(Ping ping) {
        return locator.add(ping);
    }

    /**
     * Says about where the robot was at the latest ping, or will be at the first, and starts the search afresh. A hint
     * decides between places that fit alike. The echoes must still agree, so a wrong one only costs time.
     *
     * @param sigmaMetres the standard deviation of x, and of y
     * @param sigmaRadians that of the heading; π or more when it is unknown
     */
    public synchronized void hint(Pose pose, double sigmaMetres, double sigmaRadians) {
        if (!(sigmaMetres >= 0 && sigmaRadians >= 0 && Double.isFinite(sigmaMetres + sigmaRadians))) {
            throw new IllegalArgumentException("a hint's sigmas must be finite and not negative");
        }
        locator.hint(pose, sigmaMetres, sigmaRadians);
    }
}
