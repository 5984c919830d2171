package org.omnibat.slam.internal.floorplan;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.graph.Marginals;

/**
 * A wall as it is reported, in the mapper's frame.
 *
 * @param corners as far as it is claimed to reach
 * @param trusted false when it may be a ghost
 * @param offsetSigma without the error in the speed of sound, which depends on where the map's origin is
 * @param lengthSigma null when an end is open
 */
public record FoundWall(
        Plane plane,
        List<Vector3> corners,
        boolean trusted,
        double offsetSigma,
        double angleSigma,
        @Nullable Double lengthSigma) {
    /** A wall that the fit did not hold is a guess, to about this in metres and in radians. */
    private static final double GUESS = 0.5;

    /** Whether a point lies before the wall and, in 2D, between its ends. */
    public boolean isAbreastOf(Vector3 point) {
        return plane.distanceFrom(point) > 0
                && (corners.size() != 2
                        || (plane.along().dot(point.minus(corners.get(0))) >= 0
                                && plane.along().dot(corners.get(1).minus(point)) >= 0));
    }

    /** With the sigmas of a wall of a graph, taken abreast of {@code heardFrom}. */
    public static FoundWall of(
            Plane plane,
            List<Vector3> corners,
            boolean trusted,
            int wall,
            Vector3 heardFrom,
            Marginals marginals,
            @Nullable Double lengthSigma) {
        double offset = marginals.sigma(List.of(new Marginals.Term(wall, heardFrom, 1)));
        return new FoundWall(
                plane,
                corners,
                trusted,
                Math.min(GUESS, offset),
                Math.min(GUESS, marginals.angleSigma(wall)),
                lengthSigma);
    }
}
