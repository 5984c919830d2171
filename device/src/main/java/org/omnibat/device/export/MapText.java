package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** A map in plain lines: each room with its walls under it, then what else was found, then what to do. */
public final class MapText {
    private static final int REJECTIONS_LISTED = 5;

    private final RoomMap map;
    private final TopView top;
    private final List<String> lines = new ArrayList<>();

    private MapText(RoomMap map) {
        this.map = map;
        this.top = TopView.of(map);
        lines.add("status: " + MapJson.word(map.status()));
        lines.add("map: " + summary(map));
    }

    public static String of(RoomMap map) {
        return of(map, Map.of());
    }

    /** The names are by room id. */
    public static String of(RoomMap map, Map<String, String> roomNames) {
        MapText text = new MapText(map);
        List<RoomWords> rooms = RoomWords.of(map, roomNames);
        text.addRoomsAndWalls(rooms);
        text.addContents(map.plan());
        return text.finish(rooms);
    }

    /** One screen for a first look: the rooms without their walls and contents, and what the words mean. */
    public static String brief(RoomMap map) {
        MapText text = new MapText(map);
        List<RoomWords> rooms = RoomWords.of(map, Map.of());
        rooms.forEach(words -> text.lines.add(describe(words)));
        text.lines.add("also: " + count(map.plan().doorways().size(), "doorway") + ", "
                + count(map.plan().obstacles().size(), "obstacle"));
        if (rooms.stream().anyMatch(RoomWords::sure)) {
            text.lines.add("note: ± is the 95% interval, and the outline of a room that is not closed is a guess");
        }
        return text.finish(rooms);
    }

    private String finish(List<RoomWords> rooms) {
        addDoubts(rooms);
        return String.join("\n", lines.stream().map(RoomWords::oneLine).toList());
    }

    /** Such as "2 rooms, 8 walls, 80 waypoints, floor 20.1 m², 2.50 m high". */
    static String summary(RoomMap map) {
        List<Room> rooms = map.plan().rooms();
        long closed = rooms.stream().filter(Room::closed).count();
        String share = closed == rooms.size() ? "" : " (" + closed + " closed)";
        return (rooms.isEmpty() ? "" : count(rooms.size(), "room") + share + ", ")
                + count(map.walls().size(), "wall") + ", "
                + count(map.waypoints().size(), "waypoint")
                + floor(map)
                + (map.height() == null ? "" : format(", %.2f m high", map.height()));
    }

    static String meaning(Status status) {
        return switch (status) {
            case UNIQUE -> "One plan fits the echoes.";
            case AMBIGUOUS -> "Different plans fit the echoes; this is one of them.";
            case PARTIAL -> "These walls are trusted, but they do not close every room entered.";
            case INSUFFICIENT -> "Too little was heard to trust a map.";
        };
    }

    static List<String> nextSteps(RoomMap map, List<RoomWords> rooms) {
        return Stream.concat(
                        map.ambiguities().stream().map(Ambiguity::remedy),
                        map.advice().stream().map(advice -> roomOf(advice, rooms) + advice.text()))
                .distinct()
                .toList();
    }

    /** Such as "Kitchen (r2): ", or nothing when no room holds the advice's place. */
    private static String roomOf(Advice advice, List<RoomWords> rooms) {
        return Optional.ofNullable(advice.goTo())
                .flatMap(place -> RoomWords.holding(rooms, place))
                .map(words -> words.title() + ": ")
                .orElse("");
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static String floor(RoomMap map) {
        List<Room> rooms = map.plan().rooms();
        double area = rooms.isEmpty() && map.dimension() == 2
                ? TopView.area(TopView.of(map).outline())
                : rooms.stream().mapToDouble(room -> room.area().value()).sum();
        if (area <= 0) {
            return "";
        }
        return format(rooms.stream().allMatch(Room::closed) ? ", floor %.1f m²" : ", floor about %.0f m²", area);
    }

    private void addRoomsAndWalls(List<RoomWords> rooms) {
        List<String> ids = rooms.stream().map(words -> words.room().id()).toList();
        addWalls(map.walls().stream().filter(wall -> wall.room() == null || !ids.contains(wall.room())));
        for (RoomWords words : rooms) {
            Double headroom = words.room().headroom();
            lines.add(
                    describe(words) + (headroom == null ? "" : format(", ceiling %.2f m above the device", headroom)));
            addWalls(map.walls().stream().filter(wall -> words.room().id().equals(wall.room())));
        }
    }

    private static String describe(RoomWords words) {
        return "room: " + (words.named() ? words.title() : words.room().id()) + ": " + words.size() + ", "
                + words.area() + (words.room().closed() ? "" : ", not closed");
    }

    private void addWalls(Stream<Wall> walls) {
        walls.forEach(wall -> lines.add("  " + wall.id() + ": " + describe(wall) + distanceFromPath(wall)));
    }

    private void addContents(FloorPlan plan) {
        // A doorway's width is not heard, so none is stated.
        for (Doorway doorway : plan.doorways()) {
            lines.add("doorway: " + doorway.id() + ": " + place(List.of(doorway.from(), doorway.to())));
        }
        plan.obstacles().forEach(obstacle -> lines.add("obstacle: " + obstacle.id() + ": " + place(obstacle.points())));
        plan.tentativeWalls().forEach(wall -> lines.add("tentative wall: " + wall.id() + ": " + place(wall)));
    }

    private void addDoubts(List<RoomWords> rooms) {
        for (Rejection ping : map.rejected().stream().limit(REJECTIONS_LISTED).toList()) {
            lines.add("rejected: " + ping.id() + ": " + ping.reason());
        }
        if (map.rejected().size() > REJECTIONS_LISTED) {
            lines.add("rejected: " + (map.rejected().size() - REJECTIONS_LISTED) + " more; --json lists them all");
        }
        map.warnings().forEach(warning -> lines.add("warning: " + warning.kind() + ": " + warning.text()));
        map.ambiguities().forEach(doubt -> lines.add("ambiguity: " + doubt.kind()));
        nextSteps(map, rooms).forEach(step -> lines.add("next: " + step));
    }

    private String describe(Wall wall) {
        return top.sides().stream()
                        .filter(side ->
                                side.wall().equals(wall) && wall.corners().size() == 2)
                        .findFirst()
                        .map(side -> WallWords.length(side, top, map) + " ")
                        .orElse("")
                + place(wall);
    }

    /** Planes that were fitted with no floor plan have no sigma for their length, but have one for this. */
    private String distanceFromPath(Wall wall) {
        if (!WallWords.arePlanes(map) || map.waypoints().isEmpty()) {
            return "";
        }
        double metres = map.waypoints().stream()
                .map(Waypoint::position)
                .mapToDouble(wall::distanceFrom)
                .average()
                .orElseThrow();
        return "; " + Figures.length(metres, Figures.hasMargins(map.status()) ? wall.offsetSigma() : null)
                + " from the middle of the path";
    }

    private String place(Wall wall) {
        return wall.corners().size() == 2
                ? place(wall.corners())
                : "normal " + point(wall.normal()) + ", offset " + Figures.fixed(wall.offset(), 3) + " m";
    }

    private String place(List<Vector3> points) {
        return (points.size() == 1 ? "at " : "from ")
                + String.join(" to ", points.stream().map(this::point).toList());
    }

    private String point(Vector3 at) {
        return "(" + Figures.fixed(at.x(), 2) + ", " + Figures.fixed(at.y(), 2)
                + (map.dimension() == 2 ? "" : ", " + Figures.fixed(at.z(), 2)) + ")";
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
