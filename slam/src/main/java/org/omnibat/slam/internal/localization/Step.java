package org.omnibat.slam.internal.localization;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.tracking.Motion;

/**
 * A ping, and the way to it.
 *
 * @param motion what the odometry says of the way, or null when it says nothing that can be believed
 * @param span over how many keyframes that way leads: 1, unless readings were missing
 * @param fresh whether it was made at a new place, so that it is a new witness
 */
record Step(
        Echoes echoes,
        Levels levels,
        Evidence evidence,
        @Nullable Motion motion,
        int span,
        boolean fresh) {}
