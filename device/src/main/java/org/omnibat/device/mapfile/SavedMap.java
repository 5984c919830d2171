package org.omnibat.device.mapfile;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.omnibat.slam.RoomMap;

/**
 * A map read from its JSON: one of omnibat's own, or a plan typed from tape measurements. docs/locate.md describes both.
 * A file that is neither gives an {@link org.omnibat.config.InputException} that names the place at fault.
 *
 * @param roomNames by room id
 */
public record SavedMap(RoomMap map, Map<String, String> roomNames) {
    public SavedMap {
        roomNames = Map.copyOf(roomNames);
    }

    public static SavedMap read(Path file, Consumer<String> warnings) {
        return of(MapDocument.read(file, true), warnings);
    }

    /** Skips the waypoints and the rejected pings, which take most of a long survey's memory. */
    public static SavedMap readWithoutPath(Path file, Consumer<String> warnings) {
        return of(MapDocument.read(file, false), warnings);
    }

    private static SavedMap of(MapDocument document, Consumer<String> warnings) {
        Item top = document.top();
        if (!top.has("walls") && !top.has("rooms")) {
            throw top.error("this is not a map, as it has no \"walls\"");
        }
        boolean own = top.has("status") && top.items("walls", "wall").stream().allMatch(wall -> wall.has("normal"));
        return own ? OwnMap.read(document) : new TapePlan(top, warnings).read();
    }
}
