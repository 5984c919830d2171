package org.omnibat.slam;

import java.util.List;

/**
 * What a map from echoes holds beside its trusted walls.
 *
 * @param tentativeWalls walls that may be ghosts, and so are not among the map's own
 */
public record FloorPlan(
        List<Room> rooms,
        List<Doorway> doorways,
        List<Obstacle> obstacles,
        List<Wall> tentativeWalls,
        List<Clearing> clearings) {
    public static final FloorPlan EMPTY = new FloorPlan(List.of(), List.of(), List.of(), List.of(), List.of());

    public FloorPlan {
        rooms = List.copyOf(rooms);
        doorways = List.copyOf(doorways);
        obstacles = List.copyOf(obstacles);
        tentativeWalls = List.copyOf(tentativeWalls);
        clearings = List.copyOf(clearings);
    }
}
