package org.omnibat.tools.sim.room;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/** A convex reflecting polygon, with its corners counter-clockwise about the normal. */
public final class Face {
    /** What a face is part of. */
    public enum Kind {
        WALL,
        FLOOR,
        CEILING,
        FURNITURE
    }

    private final Kind kind;
    private final Plane plane;
    private final List<Vector3> corners;
    private final Material material;
    private final Plane[] edges;

    Face(Kind kind, Plane plane, List<Vector3> corners, Material material) {
        this.kind = kind;
        this.plane = plane;
        this.corners = List.copyOf(corners);
        this.material = material;
        edges = new Plane[corners.size()];
        for (int i = 0; i < edges.length; i++) {
            Vector3 along = corners.get((i + 1) % edges.length).minus(corners.get(i));
            edges[i] = Plane.through(corners.get(i), along.cross(plane.normal()).unit());
        }
    }

    /** A face that stands on the floor with the air on its left. Its first two corners are its foot. */
    static Face upright(Kind kind, Vector3 from, Vector3 to, double heightMetres, Material material) {
        Vector3 up = new Vector3(0, 0, heightMetres);
        Plane plane = Plane.through(from, to.minus(from).cross(up).unit());
        return new Face(kind, plane, List.of(from, to, to.plus(up), from.plus(up)), material);
    }

    public Kind kind() {
        return kind;
    }

    public Plane plane() {
        return plane;
    }

    public List<Vector3> corners() {
        return corners;
    }

    Material material() {
        return material;
    }

    Face madeOf(Material other) {
        return new Face(kind, plane, corners, other);
    }

    public boolean upright() {
        return plane.normal().z() == 0;
    }

    /** Where a straight line between two points passes through this face, if it does. */
    @Nullable
    Vector3 crossing(Vector3 from, Vector3 to) {
        double before = plane.distanceFrom(from);
        double after = plane.distanceFrom(to);
        if (before * after >= 0) {
            return null;
        }
        Vector3 point = from.plus(to.minus(from).times(before / (before - after)));
        for (Plane edge : edges) {
            if (edge.distanceFrom(point) < 0) {
                return null;
            }
        }
        return point;
    }
}
