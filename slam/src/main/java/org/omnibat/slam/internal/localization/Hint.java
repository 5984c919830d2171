package org.omnibat.slam.internal.localization;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Motion;

/**
 * Where the device is said to be, or was last known to be. It follows the odometry, and grows vaguer as it does.
 *
 * @param mostNats the odds that it gives a place right at it, against one far from it
 */
record Hint(JointState state, double mostNats) {
    /** A hint that has grown this vague says nothing. */
    private static final double VAGUEST_METRES = 5;

    /** A step that nothing measured is about this long, and turns this far. */
    private static final double STEP_METRES = 0.2;

    private static final double STEP_RADIANS = 0.5;

    @Nullable
    Hint after(Step step) {
        Motion motion = step.motion();

        JointState next = motion != null && step.span() == 1
                ? state.after(motion)
                : state.shifted(Vector3.ZERO, 0, STEP_METRES * STEP_METRES, STEP_RADIANS * STEP_RADIANS);
        return next.sigma() < VAGUEST_METRES ? new Hint(next, mostNats) : null;
    }

    double nats(Pose pose) {
        Pose own = state.pose();
        double apart = 2 * Math.pow(own.position().distanceTo(pose.position()) / state.sigma(), 2);
        double turned = Math.pow(Transform.wrapped(own.yaw() - pose.yaw()), 2) / state.covariance(2, 2);
        return Math.log1p(Math.exp(mostNats - (apart + turned) / 2));
    }
}
