package org.omnibat.slam.internal.solid;

import java.util.List;
import org.omnibat.slam.Vector3;

/** Faces that close a space, and which of them is audible from where. */
public record Solid(List<Face> faces) {
    /** A direction that no real wall's edge is likely to follow. */
    private static final Vector3 FAR_AWAY = new Vector3(830.1, 557.7, 0);

    /** A wall is heard where the foot of the perpendicular lies on it and no other wall is in the way. */
    public boolean isAudible(Face face, Vector3 from) {
        if (face.plane().distanceFrom(from) <= 0 || !face.isAbreastOf(from)) {
            return false;
        }
        Vector3 foot = face.plane().foot(from);
        for (Face other : faces) {
            if (other.wall() != face.wall() && other.blocks(from, foot)) {
                return false;
            }
        }
        return true;
    }

    public boolean contains(Vector3 point) {
        Vector3 outside = point.plus(FAR_AWAY);
        int crossings = 0;
        for (Face face : faces) {
            crossings += face.blocks(point, outside) ? 1 : 0;
        }
        return crossings % 2 == 1;
    }
}
