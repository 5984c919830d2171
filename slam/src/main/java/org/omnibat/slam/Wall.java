package org.omnibat.slam;

import java.util.List;

/**
 * A flat wall. Its distance from a point r is {@code offset - normal.dot(r)}.
 *
 * @param normal unit vector that points out of the room
 * @param offsetSigma standard deviation in metres of the wall's place along its normal, taken abreast of the path
 * @param angleSigma standard deviation of its direction in radians
 * @param corners in 2D its two ends, counter-clockwise around the room; in 3D its outline in order; empty when unknown
 */
public record Wall(
        String id, Vector3 normal, double offset, double offsetSigma, double angleSigma, List<Vector3> corners) {
    public Wall {
        corners = List.copyOf(corners);
    }

    public double distanceFrom(Vector3 point) {
        return offset - normal.dot(point);
    }
}
