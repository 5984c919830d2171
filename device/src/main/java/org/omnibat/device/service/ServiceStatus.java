package org.omnibat.device.service;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How the service stands.
 *
 * @param problem what is wrong, in a fault
 * @param survey the folder being recorded; null until one could be made
 * @param latencySeconds from handing a probe to the card to hearing it; null until a ping has shown it
 * @param usedBytes the size of all surveys together
 */
public record ServiceStatus(
        State state,
        @Nullable String problem,
        @Nullable Path survey,
        int pings,
        @Nullable Double latencySeconds,
        long usedBytes) {}
