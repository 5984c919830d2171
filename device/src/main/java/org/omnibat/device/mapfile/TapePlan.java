package org.omnibat.device.mapfile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Point;
import org.omnibat.device.mapfile.Floors.Floor;
import org.omnibat.device.mapfile.Floors.Side;
import org.omnibat.device.table.Unit;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Makes a map of a plan that someone typed from tape measurements. */
final class TapePlan {
    private static final Set<String> KEYS =
            Set.of("format", "dimension", "unit", "height", "walls", "rooms", "doorways", "name", "comment");

    /** How well a tape places a wall. */
    private static final double TAPE_SIGMA_METRES = 0.01;

    private final Item top;
    private final Consumer<String> warnings;
    private final double metresPerUnit;
    private final List<TypedWall> typed;
    private final Map<TypedWall, List<Wall>> made = new HashMap<>();
    private final Set<String> ids = new HashSet<>();

    TapePlan(Item top, Consumer<String> warnings) {
        this.top = top;
        this.warnings = warnings;
        if (top.number("dimension", 2) != 2) {
            throw top.error("a typed plan must have \"dimension\": 2, with the ceiling as its \"height\"");
        }
        if (top.has("units")) {
            throw top.error("the key is \"unit\", not \"units\"");
        }
        this.metresPerUnit = Unit.spelt(top.textOr("unit", "m"))
                .filter(unit -> unit.kind() == Unit.Kind.LENGTH)
                .orElseThrow(() -> top.error("\"unit\" must be one of length, such as m, cm, mm, ft or in"))
                .size();
        this.typed = TypedWalls.read(top, metresPerUnit);
    }

    /** Its frame is the odometry's in that it is right-handed, and no mirror image. */
    SavedMap read() {
        top.warnOfKeysOtherThan(KEYS, warnings);
        List<Floor> floors = Floors.enclosedBy(new WallNetwork(typed)).stream()
                .sorted(Comparator.comparingInt(this::lastTyped))
                .toList();
        if (floors.isEmpty()) {
            throw typed.get(0).error("encloses no room that a robot could drive in; check the corners and their unit");
        }
        List<Room> rooms = new ArrayList<>();
        floors.forEach(floor -> rooms.add(room("r" + rooms.size(), floor)));
        typed.stream()
                .filter(wall -> !made.containsKey(wall))
                .findFirst()
                .ifPresent(wall -> warnings.accept(wall.source() + ": " + wall.name()
                        + " bounds no room, or repeats another; such walls are left out"));
        List<Wall> walls = typed.stream()
                .flatMap(wall -> made.getOrDefault(wall, List.of()).stream())
                .toList();
        Fittings fittings = new Fittings(top, metresPerUnit, typed, warnings);
        FloorPlan plan = new FloorPlan(rooms, fittings.doorways(), List.of(), List.of(), List.of());
        RoomMap map = new RoomMap(
                Status.UNIQUE,
                2,
                Frame.ODOMETRY,
                walls,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                fittings.height(),
                null,
                plan,
                List.of());
        return new SavedMap(map, roomNames(floors, rooms));
    }

    /** Puts rooms in the order in which the file closes them. */
    private int lastTyped(Floor floor) {
        return floor.outline().stream()
                .mapToInt(side -> typed.indexOf(side.candidates().get(0)))
                .max()
                .orElseThrow();
    }

    private Room room(String id, Floor floor) {
        List<Side> outline = new ArrayList<>(floor.outline());
        Side first = Collections.min(outline, Comparator.comparingInt(side -> typed.indexOf(sourceOf(side))));
        Collections.rotate(outline, -outline.indexOf(first));
        Stream.concat(outline.stream(), floor.islands().stream()).forEach(side -> addWall(side, id));
        if (!floor.islands().isEmpty()) {
            TypedWall wall = floor.islands().get(0).candidates().get(0);
            warnings.accept(wall.source() + ": " + wall.name()
                    + " stands within a room, and is taken for the side of a pillar");
        }
        return Shapes.room(
                id, outline.stream().map(side -> Shapes.point(side.from())).toList(), TAPE_SIGMA_METRES);
    }

    /** Of a partition that was typed twice, each room gets its own. */
    private TypedWall sourceOf(Side side) {
        return side.candidates().stream()
                .filter(wall -> !made.containsKey(wall))
                .findFirst()
                .orElse(side.candidates().get(0));
    }

    private void addWall(Side side, String room) {
        TypedWall source = sourceOf(side);
        String id = source.id();
        for (int copy = 2; !ids.add(id); copy++) {
            id = source.id() + "-" + copy;
        }
        Vector3 from = Shapes.point(side.from());
        Vector3 to = Shapes.point(side.to());
        double length = from.distanceTo(to);
        Vector3 outward = new Vector3((to.y() - from.y()) / length, (from.x() - to.x()) / length, 0);
        double lengthSigma = Math.sqrt(2) * TAPE_SIGMA_METRES;
        made.computeIfAbsent(source, unused -> new ArrayList<>())
                .add(new Wall(
                        id,
                        outward,
                        outward.dot(from),
                        TAPE_SIGMA_METRES,
                        lengthSigma / length,
                        List.of(from, to),
                        lengthSigma,
                        room));
    }

    private Map<String, String> roomNames(List<Floor> floors, List<Room> rooms) {
        Map<String, String> names = new HashMap<>();
        for (Item item : top.items("rooms", "room")) {
            List<Vector3> outline = item.points("outline", 2).stream()
                    .map(corner -> corner.times(metresPerUnit))
                    .toList();
            if (item.has("name") && outline.size() >= 3) {
                Point inside = Shapes.polygon(outline).getInteriorPoint();
                for (int i = 0; i < floors.size(); i++) {
                    if (floors.get(i).shape().contains(inside)) {
                        names.put(rooms.get(i).id(), item.text("name"));
                    }
                }
            }
        }
        return names;
    }
}
