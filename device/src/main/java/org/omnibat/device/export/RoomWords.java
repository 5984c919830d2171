package org.omnibat.device.export;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/**
 * What the text and the drawing say of a room.
 *
 * @param name what people called it, or else "Room" and its id
 * @param sure whether its figures have a ±
 */
record RoomWords(Room room, String name, boolean named, boolean sure) {
    static List<RoomWords> of(RoomMap map, Map<String, String> names) {
        return map.plan().rooms().stream()
                .map(room -> new RoomWords(
                        room,
                        oneLine(names.getOrDefault(room.id(), "Room " + room.id())),
                        names.containsKey(room.id()),
                        room.closed() && Figures.hasMargins(map.status())))
                .toList();
    }

    static Optional<RoomWords> holding(List<RoomWords> rooms, Vector3 place) {
        return rooms.stream()
                .filter(words -> TopView.contains(words.room.outline(), place))
                .findFirst();
    }

    /** Nothing that people typed may start a line of its own or command a terminal. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }

    /** The name with the id, by which the advice and the JSON know the room. */
    String title() {
        return named ? name + " (" + room.id() + ")" : name;
    }

    String length() {
        return room.closed()
                ? Figures.length(room.length(), sure)
                : about(room.length().value(), 1) + " m";
    }

    String width() {
        return room.closed()
                ? Figures.length(room.width(), sure)
                : about(room.width().value(), 1) + " m";
    }

    String size() {
        return room.closed() ? length() + " × " + width() : shortSize();
    }

    String area() {
        return room.closed()
                ? Figures.area(room.area().value(), sure ? room.area().sigma() : null)
                : about(room.area().value(), 0) + " m²";
    }

    /** Such as "4.62 × 3.41 m", short enough to stand in the room. */
    String shortSize() {
        int decimals = room.closed() ? 2 : 1;
        return (room.closed() ? "" : "about ") + Figures.fixed(room.length().value(), decimals) + " × "
                + Figures.fixed(room.width().value(), decimals) + " m";
    }

    String shortArea() {
        return room.closed() ? Figures.area(room.area().value(), null) : area();
    }

    private static String about(double value, int decimals) {
        return "about " + Figures.fixed(value, decimals);
    }
}
