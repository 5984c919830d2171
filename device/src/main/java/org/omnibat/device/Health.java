package org.omnibat.device;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Warning;

/** A part of the device that can be out of order and recover. Each text names the cause and the cure. */
public interface Health {
    /** Why the part cannot be used just now, or null when it can. */
    default @Nullable String problem() {
        return null;
    }

    /** What makes the map worse without stopping the pings. */
    default List<Warning> warnings() {
        return List.of();
    }
}
