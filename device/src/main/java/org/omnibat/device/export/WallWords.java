package org.omnibat.device.export;

import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.RoomMap;

/** What the text and the drawing say of a wall's length. */
final class WallWords {
    private WallWords() {}

    /** Whether the walls are planes that were cut where they meet, as in 3D and from {@code solve}. */
    static boolean arePlanes(RoomMap map) {
        return map.dimension() == 3 || map.plan().equals(FloorPlan.EMPTY);
    }

    static String length(Side side, TopView top, RoomMap map) {
        Double sigma = side.wall().lengthSigma();
        boolean whole = sigma != null || (arePlanes(map) && top.isCorner(side.from()) && top.isCorner(side.to()));
        return whole
                ? Figures.length(side.length(), Figures.hasMargins(map.status()) ? sigma : null)
                : "at least " + Figures.length(side.length(), null);
    }
}
