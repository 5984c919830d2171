package org.omnibat.slam.internal.localization;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * A wall of the map, between its two ends.
 *
 * @param shiftSigma how far its middle may be from where the map has it, in metres
 * @param tiltSigma the same of its direction, in radians
 * @param trusted false for one that may be a ghost
 */
record PlanWall(Plane plane, Vector3 middle, double halfLength, double shiftSigma, double tiltSigma, boolean trusted) {
    /** A map's own sigmas leave out that walls bow, and that they are heard at other places on another day. */
    private static final double LEAST_SHIFT_METRES = 0.006;

    private static final double LEAST_TILT_RADIANS = 0.004;

    /** A wall that is less sure than this would answer to any echo. */
    private static final double MOST_SHIFT_METRES = 0.03;

    private static final double MOST_TILT_RADIANS = 0.03;

    /** Walls within about 4° are parallel, and a partition is at most this thick. */
    private static final double PARALLEL_COSINE = 0.9975;

    static final double PARTITION_METRES = 0.3;

    static PlanWall of(Wall wall, boolean trusted) {
        Plane plane =
                Plane.of(wall.normal().unit(), wall.offset() / wall.normal().length());
        Vector3 from = wall.corners().get(0);
        Vector3 to = wall.corners().get(1);
        return new PlanWall(
                plane,
                plane.foot(from.plus(to).times(0.5)),
                from.distanceTo(to) / 2,
                within(wall.offsetSigma(), LEAST_SHIFT_METRES, MOST_SHIFT_METRES),
                within(wall.angleSigma(), LEAST_TILT_RADIANS, MOST_TILT_RADIANS),
                trusted);
    }

    private static double within(double sigma, double least, double most) {
        return sigma < most ? Math.max(least, sigma) : most;
    }

    Vector3 start() {
        return middle.minus(plane.along().times(halfLength));
    }

    Vector3 end() {
        return middle.plus(plane.along().times(halfLength));
    }

    boolean isInLineWith(PlanWall other) {
        double cosine = plane.cosineTo(other.plane);
        return Math.abs(cosine) > PARALLEL_COSINE && Math.abs(plane.distanceFrom(other.middle)) < PARTITION_METRES;
    }

    /** How far beyond the nearer end a point's foot lies; negative between the ends. */
    double overhang(Vector3 point) {
        return Math.abs(plane.along().dot(point) - plane.along().dot(middle)) - halfLength;
    }

    /** Where a straight way passes through this wall, from either side; null when it does not. */
    @Nullable
    Vector3 crossing(Vector3 from, Vector3 to) {
        double before = plane.distanceFrom(from);
        double after = plane.distanceFrom(to);
        if ((before > 0) == (after > 0)) {
            return null;
        }
        Vector3 point = from.plus(to.minus(from).times(before / (before - after)));
        return overhang(point) <= 0 ? point : null;
    }
}
