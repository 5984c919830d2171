package org.omnibat.slam.internal.revision;

import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.tracking.Tracker;

/**
 * Where a keyframe was, in the mapper's frame.
 *
 * @param sigma standard deviation of the position within the whole map, in metres
 * @param firm whether its own echoes hold it there
 * @param overruled whether they contradict the odometry that leads to it
 */
public record Placement(Pose pose, double sigma, boolean firm, boolean overruled) {
    /** A place that nothing vouches for may be anywhere in a home. */
    private static final double UNKNOWN_METRES = 10;

    public static Placement of(Tracker tracker) {
        return new Placement(
                tracker.pose(), tracker.state().sigma(), tracker.fix().isFirm(), tracker.slipping());
    }

    /** With nothing to vouch for it. */
    public Placement doubted() {
        return new Placement(pose, UNKNOWN_METRES, false, false);
    }
}
