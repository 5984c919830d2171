package org.omnibat.slam.internal.extension;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.localization.MappedFloor;

/** The saved map, with what every joining asks of it worked out once. */
final class SavedPlan {
    /** Half the narrowest robot, as the grid takes it. */
    private static final double TRODDEN_METRES = 0.075;

    /** Between pings further apart than this the robot may have gone round, and a vaguer one may not have been there. */
    private static final double STRAIGHT_METRES = 0.6;

    private static final double VAGUEST_METRES = 0.3;

    private final RoomMap map;
    private final MappedFloor floor;
    private final List<Clearing> clearings;

    SavedPlan(RoomMap map) {
        this.map = map;
        this.floor = new MappedFloor(map);
        this.clearings = withTroddenFloor(map);
    }

    RoomMap map() {
        return map;
    }

    MappedFloor floor() {
        return floor;
    }

    /** Its own, and the floor under its path: the joined map has another path, and must not lose that free floor. */
    List<Clearing> clearings() {
        return clearings;
    }

    Optional<Wall> twinOf(Wall wall) {
        return map.walls().stream()
                .filter(own -> Shapes.areOneWall(own, wall))
                .min(Comparator.comparingDouble(own -> Math.abs(own.distanceFrom(Spread.centreOf(wall.corners())))));
    }

    private static List<Clearing> withTroddenFloor(RoomMap map) {
        List<Clearing> all = new ArrayList<>(map.plan().clearings());
        List<Waypoint> path = map.waypoints();
        Set<List<Long>> cells = new HashSet<>();
        for (int i = 1; i < path.size(); i++) {
            Vector3 from = path.get(i - 1).position();
            Vector3 step = path.get(i).position().minus(from);
            boolean driven = step.length() < STRAIGHT_METRES
                    && Math.max(path.get(i - 1).sigma(), path.get(i).sigma()) <= VAGUEST_METRES;
            int parts = driven ? (int) Math.ceil(step.length() / TRODDEN_METRES) : 0;
            for (int part = 1; part <= parts; part++) {
                Vector3 place = from.plus(step.times((double) part / parts));
                if (cells.add(List.of(cell(place.x()), cell(place.y()))) && !isCovered(place, all)) {
                    all.add(new Clearing(place, TRODDEN_METRES));
                }
            }
        }
        return List.copyOf(all);
    }

    private static long cell(double metres) {
        return Math.round(2 * metres / TRODDEN_METRES);
    }

    private static boolean isCovered(Vector3 place, List<Clearing> clearings) {
        return clearings.stream().anyMatch(disc -> disc.centre().distanceTo(place) + TRODDEN_METRES <= disc.radius());
    }
}
