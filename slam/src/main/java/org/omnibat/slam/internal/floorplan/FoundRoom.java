package org.omnibat.slam.internal.floorplan;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Ring;

/**
 * A room as it is reported, in the mapper's frame.
 *
 * @param shape null in 3D, where the walls' own outlines describe the room
 * @param obstacles each face by its two ends
 * @param doubts why it is not closed, each with the place in question
 * @param keyframes those inside it, in the order of travel; never empty
 */
public record FoundRoom(
        @Nullable Shape shape,
        List<FoundWall> walls,
        List<List<Vector3>> obstacles,
        RoomCeiling ceiling,
        List<Advice> doubts,
        List<Ambiguity> ambiguities,
        int[] keyframes) {
    /**
     * A room in plan.
     *
     * @param ring as the search left it
     * @param nats its log-likelihood ratio, less the odds against such a ring
     * @param outline that ring, with its open sides drawn in to what is known
     */
    public record Shape(
            Ring ring, double nats, List<Vector3> outline, Measurement length, Measurement width, Measurement area) {}

    public static List<Ring> ringsOf(List<FoundRoom> rooms) {
        return rooms.stream().flatMap(room -> room.ring().stream()).toList();
    }

    public Optional<Ring> ring() {
        return Optional.ofNullable(shape).map(Shape::ring);
    }

    public int lastKeyframe() {
        return keyframes[keyframes.length - 1];
    }

    public boolean isClosed() {
        return doubts.isEmpty() && ambiguities.isEmpty();
    }

    public FoundRoom with(List<Ambiguity> found) {
        return new FoundRoom(shape, walls, obstacles, ceiling, doubts, found, keyframes);
    }
}
