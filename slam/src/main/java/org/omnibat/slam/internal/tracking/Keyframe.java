package org.omnibat.slam.internal.tracking;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Echoes;

/**
 * A ping at a distinct place, which takes part in revisions.
 *
 * @param id its ping's
 * @param odometry the pose that the robot reported, if any
 * @param bridge when pings before it were passed over, their steps composed into one, as the tracker corrected them
 */
public record Keyframe(
        String id,
        Echoes echoes,
        @Nullable Pose odometry,
        @Nullable Motion bridge) {
    /** Whether the robot came straight from the keyframe before. */
    public boolean continuous() {
        return bridge == null;
    }
}
