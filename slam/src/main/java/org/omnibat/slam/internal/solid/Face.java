package org.omnibat.slam.internal.solid;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * A wall with ends.
 *
 * @param wall its index among the heard walls
 * @param corners two ends in 2D, an outline in 3D
 */
public record Face(int wall, Plane plane, List<Vector3> corners) {
    /** Whether the perpendicular from a point meets this face. */
    boolean isAbreastOf(Vector3 point) {
        Vector3 along = plane.along();
        double u = along.dot(point);
        if (corners.size() == 2) {
            return (along.dot(corners.get(0)) - u) * (along.dot(corners.get(1)) - u) <= 0;
        }
        Vector3 across = plane.across();
        return encircles(corners, along, across, point);
    }

    public Vector3 middle() {
        return corners.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / corners.size());
    }

    /** The width of an outline in the direction in which it is narrowest. */
    double width() {
        double width = Double.POSITIVE_INFINITY;
        for (int i = 0; i < corners.size(); i++) {
            Vector3 inward =
                    plane.normal().cross(corners.get((i + 1) % corners.size()).minus(corners.get(i)));
            var span = corners.stream().mapToDouble(inward::dot).summaryStatistics();
            width = inward.length() > 0 ? Math.min(width, (span.getMax() - span.getMin()) / inward.length()) : width;
        }
        return width;
    }

    boolean blocks(Vector3 from, Vector3 to) {
        double before = plane.distanceFrom(from);
        double after = plane.distanceFrom(to);
        return before * after < 0 && isAbreastOf(from.plus(to.minus(from).times(before / (before - after))));
    }

    /** Whether a point lies inside an outline, both seen in the plane of two axes. */
    static boolean encircles(List<Vector3> outline, Vector3 first, Vector3 second, Vector3 point) {
        boolean inside = false;
        Vector3 from = outline.get(outline.size() - 1).minus(point);
        for (Vector3 corner : outline) {
            Vector3 to = corner.minus(point);
            double before = second.dot(from);
            double after = second.dot(to);
            if (before > 0 != after > 0) {
                inside ^= (first.dot(from) * after - first.dot(to) * before) / (after - before) > 0;
            }
            from = to;
        }
        return inside;
    }
}
