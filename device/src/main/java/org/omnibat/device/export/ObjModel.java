package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** A 3D room as a Wavefront OBJ mesh with z up. Walls share their corners, so a closed room is watertight. */
final class ObjModel {
    /** Each wall may have worked out a shared corner by itself. */
    private static final double SAME_CORNER_METRES = 1e-4;

    private ObjModel() {}

    static String of(RoomMap map) {
        List<Vector3> vertices = new ArrayList<>();
        Map<String, List<String>> faces = new LinkedHashMap<>();
        for (Wall wall : map.walls()) {
            if (wall.corners().size() >= 3) {
                faces.put(
                        wall.id(),
                        facingOutward(wall).stream()
                                .map(corner -> String.valueOf(number(corner, vertices)))
                                .toList());
            }
        }
        StringBuilder text = new StringBuilder("# omnibat map: metres, z up\no room\n");
        vertices.forEach(at -> text.append(String.format(Locale.ROOT, "v %.6f %.6f %.6f\n", at.x(), at.y(), at.z())));
        faces.forEach((id, corners) ->
                text.append("g " + id.replaceAll("[^\\w.-]", "_") + "\nf " + String.join(" ", corners) + "\n"));
        return text.toString();
    }

    /** The corner's number among the vertices, counted from 1; it is added if it is new. */
    private static int number(Vector3 corner, List<Vector3> vertices) {
        for (int i = 0; i < vertices.size(); i++) {
            if (vertices.get(i).distanceTo(corner) < SAME_CORNER_METRES) {
                return i + 1;
            }
        }
        vertices.add(corner);
        return vertices.size();
    }

    /** Counter-clockwise as seen from outside the room. */
    private static List<Vector3> facingOutward(Wall wall) {
        List<Vector3> corners = new ArrayList<>(wall.corners());
        Vector3 first = corners.get(0);
        double turning = 0;
        for (int i = 2; i < corners.size(); i++) {
            turning += corners.get(i - 1)
                    .minus(first)
                    .cross(corners.get(i).minus(first))
                    .dot(wall.normal());
        }
        if (turning < 0) {
            Collections.reverse(corners);
        }
        return corners;
    }
}
