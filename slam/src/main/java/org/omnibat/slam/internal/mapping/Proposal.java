package org.omnibat.slam.internal.mapping;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * A plane that may be a wall, as seen from one keyframe, so that it moves with the path.
 *
 * @param metres how well its distance is known there
 * @param radians how well its direction is known
 * @param reference the known wall that it is taken to be square or parallel to, or {@link #ANY_DIRECTION}
 */
record Proposal(int keyframe, Vector3 normal, double distance, double metres, double radians, int reference) {
    static final int ANY_DIRECTION = -1;

    /** A plane could have been proposed at any distance up to this, and so a good one is less of a surprise. */
    private static final double SEARCHED_METRES = 3;

    /** A squared plane is off by the builder's error and by that of its reference. */
    private static final double SQUARED_RADIANS = 1.5 * Squareness.BUILT_RADIANS;

    Plane planeIn(Window window) {
        return Plane.of(normal, distance + normal.dot(window.place(keyframe)));
    }

    boolean isSquared() {
        return reference != ANY_DIRECTION;
    }

    /** Turned to the nearest direction that is square or parallel to a known wall. */
    Proposal squaredTo(int wall, Window window) {
        double miss =
                Squareness.miss(normal, window.landmarks().planes().get(wall).normal());
        return new Proposal(keyframe, normal.turned(-miss), distance, metres, SQUARED_RADIANS, wall);
    }

    Proposal refined(Vector3 betterNormal, double betterDistance) {
        return new Proposal(keyframe, betterNormal, betterDistance, metres, radians, reference);
    }

    /** The logarithm of how many such planes there are to choose from. */
    double chanceNats(int dimension) {
        double cell = Math.sqrt(2 * Math.PI);
        double directions;
        if (isSquared()) {
            directions = 4 / Squareness.SQUARE_SHARE;
        } else if (dimension == 2) {
            directions = 2 * Math.PI / (cell * radians) / (1 - Squareness.SQUARE_SHARE);
        } else {
            directions = 4 * Math.PI / Math.pow(cell * radians, 2);
        }
        return Math.log(directions * SEARCHED_METRES / (cell * metres));
    }
}
