package org.omnibat.slam.internal.survey;

import java.util.List;
import java.util.Optional;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.Ring;

/**
 * A room with what stands in it, and its ceiling.
 *
 * @param obstacles each face by its two ends
 * @param headroom the ceiling's height above the device; NaN unless the walls were heard by way of it
 * @param height from floor to ceiling, or NaN
 */
record SurveyedRoom(FoundRoom found, List<List<Vector3>> obstacles, double headroom, double height) {
    Optional<Ring> ring() {
        return Optional.ofNullable(found.shape()).map(FoundRoom.Shape::ring);
    }

    int lastKeyframe() {
        return found.keyframes()[found.keyframes().length - 1];
    }
}
