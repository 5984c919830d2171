package org.omnibat.device.export;

import static org.omnibat.device.export.Maps.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/** A made-up flat of six rooms with partitions 12 cm thick, turned and shifted at will. The last room is not closed. */
record Flat(double turn, Vector3 shift) {
    static final Flat SQUARE = new Flat(0, Vector3.ZERO);
    static final Map<String, String> NAMES =
            Map.of("r0", "Living room", "r1", "Hall", "r2", "Kitchen", "r3", "Bathroom");

    private static final double STEP_METRES = 0.2;
    private static final double[][] OUTLINES = {
        {0, 0, 4.62, 0, 4.62, 4.1, 3.2, 4.1, 3.2, 5.3, 0, 5.3},
        {4.74, 0, 5.84, 0, 5.84, 7, 4.74, 7},
        {5.96, 0, 9.4, 0, 9.4, 2.8, 5.96, 2.8},
        {5.96, 2.92, 8.1, 2.92, 8.1, 4.6, 5.96, 4.6},
        {5.96, 4.72, 9.4, 4.72, 9.4, 7.4, 8.5, 8.3, 5.96, 8.3},
        {1.2, 5.42, 4.62, 5.42, 4.62, 8.3, 1.2, 8.3}
    };
    private static final double[][] DOORWAYS = {
        {4.68, 1, 4.68, 1.85},
        {5.9, 1.9, 5.9, 1.1},
        {5.9, 3.3, 5.9, 4.05},
        {5.96, 5.8, 5.96, 6.6},
        {4.68, 5.8, 4.68, 6.6}
    };
    private static final double[][] OBSTACLES = {
        {0.9, 1.2, 0.9, 3.3}, {6.3, 0.6, 9.2, 0.6}, {2.2, 4.6}, {8.8, 5, 8.8, 6.6}
    };
    private static final double[] TOUR = {
        2, 1, 1.6, 3.6, 3.8, 3.2, 3.9, 1.45, 8.4, 1.5, 8.3, 2.2, 6.6, 1.5, 5.3, 1.5, 5.3, 3.7, 7.2, 3.7, 5.3, 3.75, 5.3,
        6.2, 8, 6.1, 7.6, 7.6, 6.5, 6.25, 3.9, 6.2
    };

    Vector3 place(double x, double y) {
        return at(x, y).turned(turn).plus(shift);
    }

    RoomMap map(Status status) {
        List<Room> rooms = new ArrayList<>();
        List<Wall> walls = new ArrayList<>();
        List<Wall> tentative = new ArrayList<>();
        for (double[] outline : OUTLINES) {
            Room room = room("r" + rooms.size(), outline, rooms.size() < OUTLINES.length - 1);
            rooms.add(room);
            List<Wall> own = Maps.walls(room.outline());
            for (int i = 0; i < own.size(); i++) {
                Wall wall = own.get(i);
                boolean heard = room.closed() || i < 2;
                String id = heard ? "w" + walls.size() : "t" + tentative.size();
                (heard ? walls : tentative)
                        .add(new Wall(
                                id,
                                wall.normal(),
                                wall.offset(),
                                0.002,
                                0.001,
                                wall.corners(),
                                room.closed() ? 0.008 : null,
                                room.id()));
            }
        }
        tentative.set(1, Maps.walls(points(2.6, 1.2, 2.6, 2.2)).get(0));
        List<Doorway> doorways = new ArrayList<>();
        for (double[] ends : DOORWAYS) {
            doorways.add(new Doorway("d" + doorways.size(), place(ends[0], ends[1]), place(ends[2], ends[3])));
        }
        List<Obstacle> obstacles = new ArrayList<>();
        for (double[] points : OBSTACLES) {
            obstacles.add(new Obstacle("o" + obstacles.size(), points(points)));
        }
        // The second reaches through the bathroom's far wall.
        List<Clearing> clearings = List.of(new Clearing(place(2, 1.4), 1), new Clearing(place(7.5, 3.7), 1));
        return new RoomMap(
                status,
                2,
                Frame.ODOMETRY,
                walls,
                path(),
                List.of(),
                List.of(),
                List.of(new Advice("Drive on towards the open side.", place(2.2, 7.4))),
                2.5,
                null,
                new FloorPlan(rooms, doorways, obstacles, tentative, clearings),
                List.of(new Warning(
                        "odometry-frozen", "The position stood still from ping-041. Check the encoders' cable.")));
    }

    private Room room(String id, double[] outline, boolean closed) {
        List<Vector3> square = SQUARE.points(outline);
        Bounds box = Bounds.around(square, 0);
        return new Room(
                id,
                points(outline),
                closed,
                new Measurement(Math.max(box.width(), box.height()), 0.008),
                new Measurement(Math.min(box.width(), box.height()), 0.006),
                new Measurement(TopView.area(square), 0.055),
                closed ? 2.2 : null);
    }

    private List<Waypoint> path() {
        List<Vector3> turns = points(TOUR);
        List<Waypoint> path = new ArrayList<>();
        for (int i = 1; i < turns.size(); i++) {
            Vector3 leg = turns.get(i).minus(turns.get(i - 1));
            int steps = (int) Math.ceil(leg.length() / STEP_METRES);
            for (int step = 0; step < steps; step++) {
                Vector3 position = turns.get(i - 1).plus(leg.times((double) step / steps));
                path.add(new Waypoint("p" + path.size(), position, Math.atan2(leg.y(), leg.x()), 0.01, Map.of()));
            }
        }
        return path;
    }

    private List<Vector3> points(double... xy) {
        List<Vector3> points = new ArrayList<>();
        for (int i = 0; i < xy.length; i += 2) {
            points.add(place(xy[i], xy[i + 1]));
        }
        return points;
    }
}
