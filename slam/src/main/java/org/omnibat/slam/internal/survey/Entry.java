package org.omnibat.slam.internal.survey;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Echoes;

/**
 * A ping as the mapper keeps it.
 *
 * @param keyframe its own, or the one that it moves with
 * @param offset from that keyframe; null for the keyframe's own ping
 * @param sigma of that offset in metres; infinite when nothing vouches for it
 */
record Entry(
        String id,
        Echoes echoes,
        @Nullable String problem,
        boolean hasOdometry,
        int keyframe,
        @Nullable Pose offset,
        float sigma) {}
