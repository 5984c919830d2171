package org.omnibat.device.pipeline;

import java.util.Map;
import org.omnibat.slam.RoomMap;

/**
 * The saved map that a survey goes on with.
 *
 * @param name what people know it by
 * @param hints those that were given during the survey, by the id of the ping before each
 */
public record StartMap(String name, RoomMap map, Map<String, Hint> hints) {
    /** Stands for the id when a hint came before the first ping. */
    public static final String BEFORE_ANY = "";

    public StartMap {
        hints = Map.copyOf(hints);
    }

    public StartMap withHints(Map<String, Hint> others) {
        return new StartMap(name, map, others);
    }
}
