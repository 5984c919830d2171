package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.RoomMap;

/** Hears what the service does. Calls come from the service's own threads, so they must return at once. */
public interface ServiceListener {
    /** The state, its cause or a warning has changed. {@code problem} explains a fault. */
    default void stateChanged(State state, @Nullable String problem) {}

    /** The mode has changed, or the robot has been lost or found in a saved map. It comes before the next ping's news. */
    default void modeChanged(Mode mode, boolean lost) {}

    /** A ping is on disk and in the map. */
    default void pinged(PingResult ping) {}

    /** The map has changed. This comes at most about once a second. A long path is thinned. */
    default void mapChanged(RoomMap map) {}

    /** A room has been named. */
    default void roomsRenamed() {}

    /** A calibration has begun, moved on or ended. */
    default void calibrationChanged() {}

    /** Comes about once a second while the pipeline is idle or making progress, and stops when it hangs. */
    default void alive() {}
}
