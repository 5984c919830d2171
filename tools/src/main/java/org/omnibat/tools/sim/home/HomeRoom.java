package org.omnibat.tools.sim.home;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;
import org.omnibat.tools.sim.room.Room;

/**
 * One room of a home, with what is in it.
 *
 * @param height of its walls in metres
 * @param ceiling null for a room that is open above
 */
public record HomeRoom(
        Outline outline,
        List<Side> sides,
        double height,
        Material walls,
        Material floor,
        @Nullable Material ceiling,
        Contents contents) {
    /**
     * Everything but walls, floor and ceiling.
     *
     * @param trinkets lamps, handles, vases and the like
     */
    public record Contents(List<Box> boxes, List<Ledge> ledges, List<Room.Scatterer> trinkets) {}

    /**
     * The corner under a shelf or a window's head, which sends sound from below straight back. The air is on its left.
     *
     * @param depth how far the overhang juts out, in metres
     */
    public record Ledge(Vector3 from, Vector3 to, double height, double depth) {}
}
