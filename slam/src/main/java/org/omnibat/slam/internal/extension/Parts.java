package org.omnibat.slam.internal.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.geometry.Spread;

/** The walls, doorways, obstacles and clearings of a joined map: the saved ones, and those that it lacked. */
final class Parts {
    /** Two doorways are further apart than this, between their middles. */
    private static final double SAME_DOORWAY_METRES = 0.5;

    /** An obstacle this near to a known one, or to a wall, is that one. */
    private static final double SAME_OBSTACLE_METRES = 0.15;

    private final SavedPlan saved;
    private final JoinedRooms rooms;
    private final Ids ids;
    private final List<Wall> walls = new ArrayList<>();
    private final List<Wall> tentative = new ArrayList<>();
    private final List<Doorway> doorways;
    private final List<Obstacle> obstacles;
    private final List<Clearing> clearings;
    private final Map<String, String> wallIds = new HashMap<>();

    Parts(SavedPlan saved, JoinedRooms rooms, Ids ids) {
        this.saved = saved;
        this.rooms = rooms;
        this.ids = ids;
        FloorPlan plan = saved.map().plan();
        saved.map().walls().stream()
                .filter(wall -> !rooms.isReplaced(wall.room()))
                .forEach(walls::add);
        plan.tentativeWalls().stream()
                .filter(wall -> !rooms.isReplaced(wall.room()))
                .forEach(tentative::add);
        doorways = new ArrayList<>(plan.doorways());
        obstacles = new ArrayList<>(plan.obstacles());
        clearings = new ArrayList<>(saved.clearings());
    }

    void add(RoomMap mapped, Registration registration) {
        FloorPlan plan = mapped.plan();
        mapped.walls().forEach(wall -> addWall(wall, registration, true));
        plan.tentativeWalls().forEach(wall -> addWall(wall, registration, false));
        plan.doorways().forEach(doorway -> addDoorway(registration.apply(List.of(doorway.from(), doorway.to()))));
        plan.obstacles().forEach(obstacle -> addObstacle(registration.apply(obstacle.points())));
        plan.clearings()
                .forEach(
                        disc -> clearings.add(new Clearing(registration.motion().apply(disc.centre()), disc.radius())));
    }

    List<Wall> walls() {
        return walls;
    }

    FloorPlan plan() {
        return new FloorPlan(rooms.all(), doorways, obstacles, tentative, clearings);
    }

    /** The joined map's id for each wall of the new survey that it has. */
    Map<String, String> wallIds() {
        return wallIds;
    }

    private void addWall(Wall own, Registration registration, boolean trusted) {
        String room = rooms.idOf(own.room());
        Wall wall = registration.apply(own, own.id(), room);
        Optional<Wall> twin = saved.twinOf(wall).filter(walls::contains);
        if (twin.isPresent() && (room == null || !trusted)) {
            wallIds.put(own.id(), twin.get().id());
        } else if (room != null || (own.room() == null && !boundsClosedRoom(wall))) {
            String id = ids.next(trusted ? "w" : "t");
            // A saved wall of no room gives way to the same wall with its room.
            twin.filter(old -> old.room() == null).ifPresent(walls::remove);
            tentative.removeIf(old -> Shapes.areOneWall(old, wall));
            (trusted ? walls : tentative).add(registration.apply(own, id, room));
            wallIds.put(own.id(), id);
        }
    }

    private boolean boundsClosedRoom(Wall wall) {
        return wall.corners().isEmpty()
                || rooms.isHoused(
                        Spread.centreOf(wall.corners()).minus(wall.normal().times(SAME_OBSTACLE_METRES)), 0);
    }

    private void addDoorway(List<Vector3> ends) {
        Vector3 middle = Spread.centreOf(ends);
        if (saved.map().plan().doorways().stream()
                .noneMatch(old -> old.from().plus(old.to()).times(0.5).distanceTo(middle) < SAME_DOORWAY_METRES)) {
            doorways.add(new Doorway(ids.next("d"), ends.get(0), ends.get(1)));
        }
    }

    private void addObstacle(List<Vector3> points) {
        boolean known = Stream.concat(
                        saved.map().plan().obstacles().stream().map(Obstacle::points),
                        saved.map().walls().stream().map(Wall::corners))
                .filter(old -> !old.isEmpty())
                .map(Shapes::of)
                .anyMatch(old -> points.stream()
                        .allMatch(point -> old.isWithinDistance(Shapes.of(point), SAME_OBSTACLE_METRES)));
        if (!known) {
            obstacles.add(new Obstacle(ids.next("o"), points));
        }
    }
}
