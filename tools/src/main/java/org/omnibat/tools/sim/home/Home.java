package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;

/** Rooms joined by doors, on one floor at z = 0. The first is the living room. */
public record Home(List<HomeRoom> rooms, List<Door> doors) {
    /** The index of the room that a point is in, or is nearest to. */
    public int roomAt(Vector3 point) {
        int best = 0;
        double deepest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < rooms.size() && deepest < 0; i++) {
            double depth = rooms.get(i).outline().depthOf(point);
            if (depth > deepest) {
                deepest = depth;
                best = i;
            }
        }
        return best;
    }

    /** Walls, fittings and furniture. */
    public List<Box> solids() {
        List<Box> solids = new ArrayList<>();
        for (HomeRoom room : rooms) {
            room.sides().forEach(side -> solids.addAll(side.masonry(room.height(), room.walls())));
            solids.addAll(room.contents().boxes());
        }
        return solids;
    }
}
