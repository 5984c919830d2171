package org.omnibat.device.mapfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Room;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/**
 * The room of a map that lists none, as those of release 0.1.0 do not: the ring in which its walls meet end to end.
 *
 * @param rooms that one room, or none if the walls make no ring
 * @param walls all the map's walls; a cupboard's face among them has no room
 */
record WallRing(List<Room> rooms, List<Wall> walls) {
    private static final String ID = "r0";

    /** Neighbours share their corner exactly, unless the file was rounded. */
    private static final double MEETING_METRES = 0.01;

    /** More than any map without rooms has; it bounds the search. */
    private static final int MOST_WALLS = 200;

    static WallRing among(List<Wall> walls) {
        List<Wall> whole = walls.stream()
                .filter(wall -> wall.corners().size() == 2)
                .limit(MOST_WALLS)
                .toList();
        List<Wall> ring = whole.stream()
                .map(first -> ringFrom(first, whole))
                .filter(found -> found.size() >= 3 && Shapes.isCounterClockwise(outline(found)))
                .max(Comparator.comparingDouble(
                        found -> Math.rint(1e6 * Shapes.polygon(outline(found)).getArea())))
                .orElse(List.of());
        if (ring.isEmpty()) {
            return new WallRing(List.of(), walls);
        }
        double sigma = ring.stream().mapToDouble(Wall::offsetSigma).max().orElseThrow();
        return new WallRing(
                List.of(Shapes.room(ID, outline(ring), sigma)),
                walls.stream()
                        .map(wall -> ring.contains(wall) ? inRoom(wall) : wall)
                        .toList());
    }

    /** Empty if the walls do not lead back to the first. */
    private static List<Wall> ringFrom(Wall first, List<Wall> walls) {
        List<Wall> ring = new ArrayList<>();
        for (Wall wall = first; ring.size() < walls.size(); ) {
            ring.add(wall);
            Vector3 end = wall.corners().get(1);
            wall = Collections.min(
                    walls,
                    Comparator.comparingDouble(next -> next.corners().get(0).distanceTo(end)));
            if (wall.corners().get(0).distanceTo(end) > MEETING_METRES) {
                break;
            }
            if (wall.equals(first)) {
                return ring;
            }
        }
        return List.of();
    }

    private static List<Vector3> outline(List<Wall> ring) {
        return ring.stream().map(wall -> wall.corners().get(0)).toList();
    }

    private static Wall inRoom(Wall wall) {
        return new Wall(
                wall.id(),
                wall.normal(),
                wall.offset(),
                wall.offsetSigma(),
                wall.angleSigma(),
                wall.corners(),
                wall.lengthSigma(),
                ID);
    }
}
