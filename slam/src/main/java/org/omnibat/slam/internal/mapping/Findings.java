package org.omnibat.slam.internal.mapping;

import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;

/**
 * What an estimate amounts to: the walls worth reporting, and how far they can be trusted.
 *
 * @param faces each names its wall by its index in the estimate
 */
public record Findings(
        Estimate estimate, Status status, List<Face> faces, List<Ambiguity> ambiguities, List<Advice> advice) {
    /** An account with fewer doubts is preferred unless it explains less than this share of what another does. */
    private static final double NEARLY_AS_MUCH = 0.9;

    /** The count starts a little to the right of the first heading, which often faces a wall squarely. */
    private static final double FIRST_BEARING_RADIANS = 0.3;

    /** Counter-clockwise by their normals, so that a wall keeps its id from one revision to the next. */
    static final Comparator<Face> IN_ORDER = Comparator.comparingDouble(Findings::bearing);

    private static double bearing(Face face) {
        Vector3 normal = face.plane().normal().turned(FIRST_BEARING_RADIANS);
        return face.plane().isUpright() ? Math.atan2(-normal.y(), -normal.x()) : 2 * Math.PI + normal.z();
    }

    static Findings of(Estimate estimate) {
        return new Verdict(estimate).findings();
    }

    boolean isBetterThan(Findings other) {
        return estimate.nats() > (status == Status.UNIQUE ? NEARLY_AS_MUCH : 1) * other.estimate.nats();
    }
}
