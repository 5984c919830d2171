package org.omnibat.tools.sim.room;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;

/** The boundary of a half-space. The normal is a unit vector that points away from the air. */
public record Plane(Vector3 normal, double offset) {
    static Plane through(Vector3 point, Vector3 normal) {
        return new Plane(normal, normal.dot(point));
    }

    /** Positive on the side of the air. */
    public double distanceFrom(Vector3 point) {
        return offset - normal.dot(point);
    }

    Vector3 mirror(Vector3 point) {
        return point.plus(normal.times(2 * distanceFrom(point)));
    }

    Plane flipped() {
        return new Plane(normal.times(-1), -offset);
    }

    /** The part of a convex polygon that lies on the side of the air. */
    List<Vector3> clip(List<Vector3> polygon) {
        List<Vector3> kept = new ArrayList<>(polygon.size() + 1);
        for (int i = 0; i < polygon.size(); i++) {
            Vector3 from = polygon.get(i);
            Vector3 to = polygon.get((i + 1) % polygon.size());
            double before = distanceFrom(from);
            double after = distanceFrom(to);
            if (before >= 0) {
                kept.add(from);
            }
            if (before * after < 0) {
                kept.add(from.plus(to.minus(from).times(before / (before - after))));
            }
        }
        return kept;
    }

    /** A square in this plane, counter-clockwise about the normal, around the foot of the origin. */
    List<Vector3> square(double halfSideMetres) {
        Vector3 across = Math.abs(normal.z()) < 0.5 ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0);
        Vector3 u = across.cross(normal).unit().times(halfSideMetres);
        Vector3 v = normal.cross(u);
        Vector3 foot = normal.times(offset);
        return List.of(
                foot.plus(u).plus(v),
                foot.minus(u).plus(v),
                foot.minus(u).minus(v),
                foot.plus(u).minus(v));
    }
}
