package org.omnibat.device.service;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Warning;

/**
 * How the service stands.
 *
 * @param problem what is wrong, in a fault
 * @param survey the folder being recorded; null until one could be made, and while nothing is stored
 * @param latencySeconds from handing a probe to the card to hearing it; null until a ping has shown it
 * @param usedBytes the size of all surveys together
 * @param parked whether automatic pings are not being stored, because the robot stands still
 * @param warnings what is wrong with the device or its inputs, short of a fault
 * @param whereabouts null in a map that began afresh
 */
public record ServiceStatus(
        State state,
        @Nullable String problem,
        @Nullable Path survey,
        int pings,
        @Nullable Double latencySeconds,
        long usedBytes,
        boolean parked,
        List<Warning> warnings,
        Mode mode,
        @Nullable Whereabouts whereabouts) {
    /** Whether the robot is being looked for in a saved map. */
    public boolean isLost() {
        return whereabouts != null && whereabouts.isLost();
    }
}
