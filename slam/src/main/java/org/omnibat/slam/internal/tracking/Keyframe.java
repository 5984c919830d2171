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
 * @param pings how many were made since the keyframe before, with its own
 */
public record Keyframe(
        String id,
        Echoes echoes,
        @Nullable Pose odometry,
        @Nullable Motion bridge,
        int pings) {
    /** One that follows the keyframe before with no ping between. */
    public Keyframe(String id, Echoes echoes, @Nullable Pose odometry, @Nullable Motion bridge) {
        this(id, echoes, odometry, bridge, 1);
    }

    /** Pings nearer to each other than this hear the same reverberation, and would repeat each other's mistakes. */
    public static final double LEAST_STEP_METRES = 0.07;

    /** Whether the robot came straight from the keyframe before. */
    public boolean continuous() {
        return bridge == null;
    }
}
