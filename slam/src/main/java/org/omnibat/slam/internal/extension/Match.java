package org.omnibat.slam.internal.extension;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Transform;

/** One ping, as the mapper places it in its own frame and as the localiser places it in the saved map. */
record Match(String id, Pose mapped, SavedPlace fix) {
    /** Several times the error of either. */
    private static final double AGREEING_METRES = 0.2;

    static Optional<Match> of(Waypoint waypoint, @Nullable SavedPlace fix) {
        Double yaw = waypoint.yaw();
        return yaw == null || fix == null
                ? Optional.empty()
                : Optional.of(new Match(waypoint.id(), Transform.pose(waypoint.position(), yaw), fix));
    }

    double missMetres(Transform motion) {
        return motion.apply(mapped.position()).distanceTo(fix.pose().position());
    }

    /** Whether the fix misses, where the motion puts the ping in a place that the saved map lacks. */
    boolean mayBeLookalike(Transform motion, SavedPlan saved) {
        return !agreesWith(motion) && saved.floor().endsBefore(motion.apply(mapped.position()));
    }

    boolean agreesWith(Transform motion) {
        return missMetres(motion) < AGREEING_METRES;
    }
}
