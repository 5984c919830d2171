package org.omnibat.slam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A flat wall. Its distance from a point r is {@code offset - normal.dot(r)}.
 *
 * @param normal unit vector that points out of the room
 * @param offsetSigma standard deviation in metres of the wall's place along its normal, taken abreast of the path
 * @param angleSigma standard deviation of its direction in radians
 * @param corners in 2D its two ends, counter-clockwise around the room; in 3D its outline in order; empty when unknown
 * @param lengthSigma standard deviation in metres of the distance between its two ends; null when one of them is open,
 *     so that the wall is at least that long, and in 3D
 * @param room the id of the room that it bounds, if that is outlined
 */
public record Wall(
        String id,
        Vector3 normal,
        double offset,
        double offsetSigma,
        double angleSigma,
        List<Vector3> corners,
        @Nullable Double lengthSigma,
        @Nullable String room) {
    public Wall {
        corners = List.copyOf(corners);
    }

    /** A wall of no room, whose length is not claimed. */
    public Wall(
            String id, Vector3 normal, double offset, double offsetSigma, double angleSigma, List<Vector3> corners) {
        this(id, normal, offset, offsetSigma, angleSigma, corners, null, null);
    }

    public double distanceFrom(Vector3 point) {
        return offset - normal.dot(point);
    }
}
