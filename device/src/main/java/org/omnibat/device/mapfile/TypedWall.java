package org.omnibat.device.mapfile;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.omnibat.config.InputException;

/**
 * A wall as someone typed it.
 *
 * @param name how a message calls it, with its corners as they stand in the file
 * @param line in metres
 */
record TypedWall(String source, String id, String name, LineSegment line) {
    InputException error(String complaint) {
        return new InputException(source + ": " + name + " " + complaint);
    }

    static String show(Coordinate point) {
        return "[" + show(point.x) + ", " + show(point.y) + "]";
    }

    static String show(double number) {
        return BigDecimal.valueOf(number)
                .setScale(3, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
