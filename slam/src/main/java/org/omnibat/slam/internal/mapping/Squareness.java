package org.omnibat.slam.internal.mapping;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/** Walls in homes are mostly square or parallel to each other. That is evidence for a wall, and never a rule. */
public final class Squareness {
    /** The share of walls that are built square to a given one. */
    static final double SQUARE_SHARE = 0.7;

    /** And how well builders manage it. */
    public static final double BUILT_RADIANS = 0.008;

    private Squareness() {}

    /** The angle by which two upright walls miss being square or parallel. */
    public static double miss(Vector3 normal, Vector3 other) {
        return Transform.wrapped(4 * Math.atan2(other.cross(normal).z(), other.dot(normal))) / 4;
    }
}
