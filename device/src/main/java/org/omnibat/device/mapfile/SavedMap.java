package org.omnibat.device.mapfile;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.omnibat.config.InputException;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;

/**
 * A map read from its JSON: one of omnibat's own, or a plan typed from tape measurements. docs/locate.md describes both.
 * A file that is neither gives an {@link org.omnibat.config.InputException} that names the place at fault.
 *
 * @param roomNames by room id; a blank one counts as none
 */
public record SavedMap(RoomMap map, Map<String, String> roomNames) {
    private static final int FEWEST_WALLS = 4;

    public SavedMap {
        roomNames = roomNames.entrySet().stream()
                .filter(entry -> !entry.getValue().isBlank())
                .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    public static SavedMap read(Path file, Consumer<String> warnings) {
        return of(MapDocument.read(file, true), warnings);
    }

    /** Skips the waypoints and the rejected pings, which take most of a long survey's memory. */
    public static SavedMap readWithoutPath(Path file, Consumer<String> warnings) {
        return of(MapDocument.read(file, false), warnings);
    }

    /**
     * Refuses a map in which no robot can be located, and warns of one in which that is unlikely.
     *
     * @param name what the messages call it
     */
    public void checkForLocating(String name, Consumer<String> warnings) {
        if (map.dimension() != 2) {
            throw new InputException(name + ": only a ground robot can be located, but this map has dimension 3");
        }
        if (map.walls().size() < FEWEST_WALLS) {
            warnings.accept(name + ": it has " + map.walls().size() + " walls, and fewer than " + FEWEST_WALLS
                    + " seldom prove a place; survey further, or type a plan");
        }
        if (map.frame() == Frame.FREE) {
            warnings.accept(
                    name
                            + ": it was made without odometry, so it may be a mirror image, in which a survey with odometry stays lost");
        }
    }

    /** As {@link #checkForLocating}, for a map to steer by or to add to. Its walls must not be guesses. */
    public void checkForRelying(String name, Consumer<String> warnings) {
        checkForLocating(name, warnings);
        if (map.status() == Status.INSUFFICIENT || map.status() == Status.AMBIGUOUS) {
            throw new InputException(
                    name + ": this map is " + map.status().name().toLowerCase(Locale.ROOT)
                            + ", so its walls are guesses; survey further, or choose another");
        }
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
