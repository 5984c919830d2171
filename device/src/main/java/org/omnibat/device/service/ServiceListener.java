package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.RoomMap;

/** Hears what the service does. Calls come from the service's own threads, so they must return at once. */
public interface ServiceListener {
    /** The state or its cause has changed. {@code problem} explains a fault. */
    default void stateChanged(State state, @Nullable String problem) {}

    /** A ping is on disk and in the map. */
    default void pinged(PingResult ping) {}

    /** The map has changed. Changes are gathered, so this comes at most about once a second. */
    default void mapChanged(RoomMap map) {}

    /** A calibration has begun, moved on or ended. */
    default void calibrationChanged() {}

    /** Comes about once a second while the pipeline is idle or making progress, and stops when it hangs. */
    default void alive() {}
}
