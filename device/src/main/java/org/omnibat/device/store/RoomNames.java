package org.omnibat.device.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.Json;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.survey.Note;
import org.omnibat.slam.Vector3;

/**
 * The names that someone gave to a survey's rooms. A room's id can change when the map is revised, so each name is
 * kept with a point well inside its room, and belongs to whichever room holds that point.
 */
public final class RoomNames {
    public static final String FILE = "rooms.json";
    public static final RoomNames NONE = new RoomNames(List.of());

    /** A name must fit inside a room on the drawing. */
    private static final int LONGEST_NAME = 80;

    private static final int FORMAT = 1;
    private static final int MOST_MEGABYTES = 1;

    private final List<Label> labels;

    private record Label(String name, Vector3 at) {}

    private RoomNames(List<Label> labels) {
        this.labels = labels;
    }

    /** The names in a survey's folder. A damaged or newer file is an {@link InputException}. */
    public static RoomNames read(Path survey) {
        Path file = survey.resolve(FILE);
        if (!Files.exists(file)) {
            return NONE;
        }
        JsonNode json = Note.read(file, FORMAT, MOST_MEGABYTES);
        if (!json.path("names").isArray()) {
            throw new InputException(file + ": it has no list of \"names\"; mend or delete it");
        }
        List<Label> labels = new ArrayList<>();
        json.get("names").forEach(entry -> labels.add(labelOf(entry, file)));
        return new RoomNames(labels);
    }

    /** Those of a saved map, but for any that is not one short line. */
    public static RoomNames of(SavedMap saved) {
        RoomNames names = NONE;
        for (Outline room : Outline.ofRoomsIn(saved.map())) {
            String name = saved.roomNames().getOrDefault(room.id(), "");
            names = isOneShortLine(name) ? names.with(room, name) : names;
        }
        return names;
    }

    /** The names by room id. Of two in one room, the newer counts. */
    public Map<String, String> byRoomId(List<Outline> rooms) {
        Map<String, String> names = new HashMap<>();
        for (Label label : labels) {
            rooms.stream()
                    .filter(room -> room.contains(label.at()))
                    .findFirst()
                    .ifPresent(room -> names.put(room.id(), label.name()));
        }
        return names;
    }

    /** These names, with another for one room. A blank one takes the room's name away. */
    public RoomNames with(Outline room, String name) {
        if (!isOneShortLine(name)) {
            throw new InputException("a room's name is one line of at most " + LONGEST_NAME + " characters");
        }
        List<Label> changed = new ArrayList<>(labels);
        changed.removeIf(label -> room.contains(label.at()));
        if (!name.isBlank()) {
            changed.add(new Label(name.strip(), room.innermostPoint()));
        }
        return new RoomNames(changed);
    }

    /** For a survey that is being begun, perhaps in the folder of one that had no pings. */
    void replaceThoseIn(Path survey) throws IOException {
        if (labels.isEmpty()) {
            Files.deleteIfExists(survey.resolve(FILE));
        } else {
            writeTo(survey);
        }
    }

    public void writeTo(Path survey) throws IOException {
        String text = Json.object(json -> json.put("format", FORMAT)
                .putObjects(
                        "names",
                        labels,
                        (item, label) -> item.put("name", label.name())
                                .putNumbers("at", label.at().x(), label.at().y())));
        AtomicFile.write(survey.resolve(FILE), text + "\n");
    }

    private static Label labelOf(JsonNode entry, Path file) {
        JsonNode name = entry.path("name");
        JsonNode x = entry.at("/at/0");
        JsonNode y = entry.at("/at/1");
        if (!name.isTextual() || !isOneShortLine(name.asText()) || !x.isNumber() || !y.isNumber()) {
            throw new InputException(file + ": each entry needs a \"name\" of one line and at most " + LONGEST_NAME
                    + " characters, and a point \"at\"; mend or delete it");
        }
        return new Label(name.asText(), new Vector3(x.asDouble(), y.asDouble(), 0));
    }

    /** It also leaves out the code points that XML cannot hold, since a name stands in the SVG. */
    private static boolean isOneShortLine(String name) {
        return name.matches("[^\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]{0," + LONGEST_NAME + "}");
    }
}
