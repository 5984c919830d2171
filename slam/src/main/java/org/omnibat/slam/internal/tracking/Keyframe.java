package org.omnibat.slam.internal.tracking;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Echoes;

/**
 * A ping at a distinct place, which takes part in revisions.
 *
 * @param id its ping's
 * @param odometry the pose that the robot reported, if any
 * @param continuous false when pings before it were passed over for a long way, so that odometry does not bridge them
 */
public record Keyframe(String id, Echoes echoes, @Nullable Pose odometry, boolean continuous) {}
