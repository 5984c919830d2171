package org.omnibat.slam.internal.mapping;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * A ping at a distinct place, which takes part in revisions.
 *
 * @param ping its index among all pings
 * @param motion from the station before; null without odometry, or when stations between them were thinned out
 */
record Station(int ping, Echoes echoes, @Nullable Motion motion) {}
