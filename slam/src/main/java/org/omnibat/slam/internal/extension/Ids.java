package org.omnibat.slam.internal.extension;

import java.util.HashSet;
import java.util.Set;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.RoomMap;

/** Gives ids that a saved map does not have. */
final class Ids {
    private final Set<String> taken = new HashSet<>();

    Ids(RoomMap saved) {
        FloorPlan plan = saved.plan();
        saved.walls().forEach(wall -> taken.add(wall.id()));
        plan.tentativeWalls().forEach(wall -> taken.add(wall.id()));
        plan.rooms().forEach(room -> taken.add(room.id()));
        plan.doorways().forEach(doorway -> taken.add(doorway.id()));
        plan.obstacles().forEach(obstacle -> taken.add(obstacle.id()));
    }

    String next(String prefix) {
        int number = 0;
        while (!taken.add(prefix + number)) {
            number++;
        }
        return prefix + number;
    }
}
