package org.omnibat.slam.internal.floorplan.ring;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.mapping.Squareness;

/** The odds against a ring before any echo is heard, in nats: simple, square rooms are the likeliest. */
public final class RingPrior {
    /** The odds against a wall at just this distance, against one at just this angle, and against an open side. */
    private static final double WALL_NATS = 7;

    private static final double SKEW_NATS = 7;
    private static final double OPEN_NATS = 9;

    /** A room that is otherwise square seldom has one skew wall, and often has an open door, whose leaf sounds like one. */
    private static final double SKEW_AMONG_SQUARE_NATS = 45;

    /** Sound that goes from one wall to another and back seems to come from the second one's mirror image in the first. */
    private static final double IMAGE_NATS = 150;

    private static final double IMAGE_METRES = 0.08;
    private static final double IMAGE_RADIANS = 0.04;

    /** Few listeners are abreast of a short side, and chance can serve them all. */
    private static final double SHORT_METRES = 0.9;

    private static final double SHORT_NATS = 12;

    /** Most rooms are convex. */
    private static final double REFLEX_NATS = 3;

    /** The odds against a wall just where a neighbouring room suggests one. */
    private static final double SUGGESTED_NATS = 2;

    private RingPrior() {}

    public static double against(Ring ring) {
        int aligned = 0;
        for (int i = 0; i < ring.size(); i++) {
            aligned |= !ring.isOpen(i) && isAligned(ring, i) ? 1 << i : 0;
        }
        double skew = Integer.bitCount(aligned) >= 3 ? SKEW_AMONG_SQUARE_NATS : SKEW_NATS;
        double nats = 0;
        for (int i = 0; i < ring.size(); i++) {
            nats += (ring.isReflex(i) ? REFLEX_NATS : 0) + (ring.length(i) < SHORT_METRES ? SHORT_NATS : 0);
            if (ring.isOpen(i)) {
                nats += OPEN_NATS;
            } else {
                nats += (ring.sides().get(i).isSuggested() ? SUGGESTED_NATS : WALL_NATS)
                        + ((aligned & 1 << i) != 0 ? 0 : isImage(ring, i) ? IMAGE_NATS : skew);
            }
        }
        return nats;
    }

    private static boolean isImage(Ring ring, int side) {
        Plane plane = ring.plane(side);
        for (int a = 0; a < ring.size() && !ring.isConvex(); a++) {
            for (int b = 0; b < ring.size(); b++) {
                if (a != b && a != side && b != side && Reflector.returnsSound(ring.plane(a), ring.plane(b))) {
                    Plane image = ring.plane(a).mirror(ring.plane(b));
                    if (image.normal().cross(plane.normal()).length() < IMAGE_RADIANS
                            && Math.abs(image.distanceFrom(ring.corner(side))) < IMAGE_METRES) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether a side is square or parallel to another wall. */
    public static boolean isAligned(Ring ring, int side) {
        for (int other = 0; other < ring.size(); other++) {
            Vector3 normal = ring.plane(other).normal();
            double miss = Math.min(
                    Math.abs(ring.plane(side).normal().dot(normal)),
                    Math.abs(ring.plane(side).along().dot(normal)));
            if (other != side
                    && !ring.isOpen(other)
                    && ring.length(other) > SHORT_METRES
                    && miss < 3 * Squareness.BUILT_RADIANS) {
                return true;
            }
        }
        return false;
    }
}
