package org.omnibat.slam.internal.mapping;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * A ping as the mapper keeps it.
 *
 * @param odometry its reading, when it has one
 */
record Entry(
        String id,
        Echoes echoes,
        Odometer.@Nullable Reading odometry,
        @Nullable String problem) {}
