package org.omnibat.slam.internal.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Closes planes into solids. */
final class Polyhedra {
    /** A face that reaches this far from the path is taken to have no end. */
    private static final double ENDLESS_METRES = 100;

    private Polyhedra() {}

    /** The convex room that the chosen walls bound, if they close one. A wall that lies beyond it gets no face. */
    static Optional<Solid> convex(List<Integer> chosen, List<HeardWall> walls, Vector3 inside) {
        List<Face> faces = new ArrayList<>();
        for (int wall : chosen) {
            Plane plane = walls.get(wall).plane();
            List<Vector3> outline = sheet(plane, inside);
            for (int other : chosen) {
                outline = other == wall ? outline : walls.get(other).plane().clip(outline);
            }
            if (outline.stream().anyMatch(corner -> corner.distanceTo(inside) > ENDLESS_METRES)) {
                return Optional.empty();
            }
            if (!outline.isEmpty()) {
                faces.add(new Face(wall, plane, outline));
            }
        }
        return faces.isEmpty() ? Optional.empty() : Optional.of(new Solid(faces));
    }

    /** A ring of upright walls, convex or not, between a floor and a ceiling. */
    static Solid capped(List<Integer> ring, int floor, int ceiling, List<HeardWall> walls) {
        List<Face> low = Outlines.faces(ring, walls, walls.get(floor).plane());
        List<Face> high = Outlines.faces(ring, walls, walls.get(ceiling).plane());
        List<Face> faces = new ArrayList<>();
        List<Vector3> floorOutline = new ArrayList<>();
        List<Vector3> ceilingOutline = new ArrayList<>();
        for (int i = 0; i < ring.size(); i++) {
            List<Vector3> below = low.get(i).corners();
            List<Vector3> above = high.get(i).corners();
            faces.add(new Face(
                    ring.get(i), low.get(i).plane(), List.of(below.get(0), below.get(1), above.get(1), above.get(0))));
            floorOutline.add(0, below.get(0));
            ceilingOutline.add(above.get(0));
        }
        faces.add(new Face(floor, walls.get(floor).plane(), floorOutline));
        faces.add(new Face(ceiling, walls.get(ceiling).plane(), ceilingOutline));
        return new Solid(faces);
    }

    /** A square on the plane, larger than any room, counter-clockwise as seen from outside. */
    private static List<Vector3> sheet(Plane plane, Vector3 near) {
        Vector3 centre = plane.foot(near);
        Vector3 along = plane.along().times(2 * ENDLESS_METRES);
        Vector3 across = plane.across().times(2 * ENDLESS_METRES);
        return List.of(centre.plus(along), centre.plus(across), centre.minus(along), centre.minus(across));
    }
}
