package org.omnibat.slam.internal.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.distance.DiscreteHausdorffDistance;
import org.locationtech.jts.geom.Geometry;
import org.omnibat.slam.Room;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.localization.MappedFloor;

/** The rooms of a joined map. A saved one stays, unless it was a guess and the new survey has closed it. */
final class JoinedRooms {
    /** Rooms share floor when they still do so with this much taken off one of them all round. */
    private static final double OVERLAP_METRES = 0.15;

    /** Two closed outlines of one room are this near to each other everywhere. */
    private static final double SAME_OUTLINE_METRES = 0.3;

    private final List<Floor> floors = new ArrayList<>();
    private final Map<String, String> addedIds = new HashMap<>();
    private final Set<String> replacedIds = new HashSet<>();
    private final Set<String> contradictedIds = new LinkedHashSet<>();

    private record Floor(Room room, Geometry shape) {
        static Floor of(Room room) {
            return new Floor(room, MappedFloor.shapeOf(room.outline()));
        }
    }

    /** @param mapped the new survey's rooms, in the saved map's frame */
    JoinedRooms(List<Room> saved, List<Room> mapped, Ids ids) {
        List<Floor> known = saved.stream().map(Floor::of).toList();
        floors.addAll(known);
        mapped.stream().map(Floor::of).forEach(floor -> take(floor, known, ids));
    }

    private void take(Floor floor, List<Floor> known, Ids ids) {
        Geometry core = floor.shape.buffer(-OVERLAP_METRES);
        List<Floor> under =
                known.stream().filter(old -> old.shape.intersects(core)).toList();
        if (under.isEmpty()) {
            add(floor, ids.next("r"));
        } else if (floor.room.closed() && under.stream().noneMatch(old -> old.room.closed())) {
            String id = under.get(0).room.id();
            add(floor, replacedIds.contains(id) ? ids.next("r") : id);
            floors.removeAll(under);
            under.forEach(old -> replacedIds.add(old.room.id()));
        } else if (floor.room.closed()) {
            under.stream()
                    .filter(old -> old.room.closed()
                            && DiscreteHausdorffDistance.distance(old.shape, floor.shape) > SAME_OUTLINE_METRES)
                    .forEach(old -> contradictedIds.add(old.room.id()));
        }
    }

    private void add(Floor floor, String id) {
        Room room = floor.room;
        addedIds.put(room.id(), id);
        floors.add(new Floor(
                new Room(id, room.outline(), room.closed(), room.length(), room.width(), room.area(), room.headroom()),
                floor.shape));
    }

    List<Room> all() {
        return floors.stream().map(Floor::room).toList();
    }

    /** The id in the joined map of one of the new survey's rooms, if it was added. */
    @Nullable
    String idOf(@Nullable String mappedId) {
        return addedIds.get(mappedId);
    }

    boolean isReplaced(@Nullable String savedId) {
        return replacedIds.contains(savedId);
    }

    /** The saved rooms that the new survey closed in another shape. */
    Set<String> contradicted() {
        return contradictedIds;
    }

    /** Whether a place is in a closed room, or this near to one. */
    boolean isHoused(Vector3 place, double marginMetres) {
        Geometry point = Shapes.of(place);
        return floors.stream()
                .anyMatch(floor -> floor.room.closed() && floor.shape.isWithinDistance(point, marginMetres));
    }
}
