package org.omnibat.slam;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A room that the robot entered.
 *
 * @param outline its corners, counter-clockwise
 * @param closed whether the outline is claimed to be right; without that it is the best guess
 * @param length the longer side in metres of the smallest rectangle around the outline
 * @param width the shorter side of that rectangle
 * @param area floor area in square metres
 * @param headroom the ceiling's height above the device in metres, when it was heard
 */
public record Room(
        String id,
        List<Vector3> outline,
        boolean closed,
        Measurement length,
        Measurement width,
        Measurement area,
        @Nullable Double headroom) {
    public Room {
        outline = List.copyOf(outline);
    }
}
