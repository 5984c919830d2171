package org.omnibat.slam.internal.geometry;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;

/**
 * An endless wall, with a direction along it from which its tilts are measured.
 *
 * @param along a unit vector in the plane; for an upright wall it is level and runs counter-clockwise around the room
 */
public record Plane(Vector3 normal, double offset, Vector3 along) {
    private static final Vector3 UP = new Vector3(0, 0, 1);
    private static final Vector3 LEFT = new Vector3(0, 1, 0);

    /** A normal with more than this along z, about 45°, belongs to a floor or a ceiling. */
    private static final double STEEPEST = 0.7;

    public static Plane of(Vector3 normal, double offset) {
        Vector3 axis = Math.abs(normal.z()) < STEEPEST ? UP : LEFT;
        return new Plane(normal, offset, axis.cross(normal).unit());
    }

    public boolean isUpright() {
        return Math.abs(normal.z()) < STEEPEST;
    }

    /** The second direction in the plane. */
    public Vector3 across() {
        return normal.cross(along);
    }

    public double distanceFrom(Vector3 point) {
        return offset - normal.dot(point);
    }

    /** The foot of the perpendicular from a point: where its echo comes from. */
    public Vector3 foot(Vector3 point) {
        return point.plus(normal.times(distanceFrom(point)));
    }

    /** The part of a convex outline that lies before this plane, by Sutherland and Hodgman's clipping. */
    public List<Vector3> clip(List<Vector3> outline) {
        List<Vector3> kept = new ArrayList<>();
        for (int i = 0; i < outline.size(); i++) {
            Vector3 from = outline.get(i);
            Vector3 to = outline.get((i + 1) % outline.size());
            double before = distanceFrom(from);
            double after = distanceFrom(to);
            if (before > 0) {
                kept.add(from);
            }
            // A segment has only one edge.
            if (before > 0 != after > 0 && (outline.size() > 2 || i == 0)) {
                kept.add(from.plus(to.minus(from).times(before / (before - after))));
            }
        }
        return kept;
    }

    public Vector3 mirror(Vector3 point) {
        return point.plus(normal.times(2 * distanceFrom(point)));
    }

    public Plane mirror(Plane other) {
        double cosine = cosineTo(other);
        return of(other.normal.minus(normal.times(2 * cosine)), other.offset - 2 * cosine * offset);
    }

    public double cosineTo(Plane other) {
        return normal.dot(other.normal);
    }

    public Plane moved(double metres, double tiltAlong, double tiltAcross) {
        Vector3 tilted = normal.plus(along.times(tiltAlong))
                .plus(across().times(tiltAcross))
                .unit();
        return new Plane(
                tilted,
                offset + metres,
                along.minus(tilted.times(tilted.dot(along))).unit());
    }

    /** Tilted so that its distance from a pivot stays, and then shifted. */
    public Plane movedAbout(Vector3 pivot, double metres, double tiltAlong, double tiltAcross) {
        Plane tilted = moved(0, tiltAlong, tiltAcross);
        return new Plane(tilted.normal, tilted.normal.dot(pivot) + distanceFrom(pivot) + metres, tilted.along);
    }

    /** The point that three planes share; not finite when there is none. */
    public static Vector3 meeting(Plane a, Plane b, Plane c) {
        Vector3 bc = b.normal.cross(c.normal);
        return bc.times(a.offset)
                .plus(c.normal.cross(a.normal).times(b.offset))
                .plus(a.normal.cross(b.normal).times(c.offset))
                .times(1 / a.normal.dot(bc));
    }
}
