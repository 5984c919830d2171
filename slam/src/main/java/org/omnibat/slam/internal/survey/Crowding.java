package org.omnibat.slam.internal.survey;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.revision.Placement;

/** Counts the keyframes in each patch of floor. A robot that drives the same way all day must not grow its map all day. */
final class Crowding {
    private static final double CELL_METRES = 0.3;

    /** About five passes through a cell. */
    private static final int MOST_KEYFRAMES = 10;

    private record Cell(long x, long y, long z) {}

    private record Crowd(int count, int first) {}

    private final Map<Cell, Crowd> crowds = new HashMap<>();

    Crowding(List<Placement> placements) {
        for (int keyframe = 0; keyframe < placements.size(); keyframe++) {
            add(keyframe, placements.get(keyframe).pose().position());
        }
    }

    void add(int keyframe, Vector3 place) {
        crowds.merge(cellOf(place), new Crowd(1, keyframe), (crowd, one) -> new Crowd(crowd.count + 1, crowd.first));
    }

    /** A keyframe near a place, when that place has enough of them. */
    OptionalInt standIn(Vector3 place) {
        Crowd crowd = crowds.get(cellOf(place));
        return crowd != null && crowd.count >= MOST_KEYFRAMES ? OptionalInt.of(crowd.first) : OptionalInt.empty();
    }

    private static Cell cellOf(Vector3 place) {
        return new Cell(
                Math.round(place.x() / CELL_METRES),
                Math.round(place.y() / CELL_METRES),
                Math.round(place.z() / CELL_METRES));
    }
}
