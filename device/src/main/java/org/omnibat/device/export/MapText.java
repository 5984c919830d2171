package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** A map in a few plain lines. */
public final class MapText {
    private static final int REJECTIONS_LISTED = 5;

    private MapText() {}

    public static String of(RoomMap map) {
        List<String> lines = new ArrayList<>();
        lines.add("status: " + MapJson.word(map.status()));
        lines.add("map: " + summary(map));
        map.walls().forEach(wall -> lines.add("  " + describe(wall, map.dimension())));
        for (Rejection ping : map.rejected().stream().limit(REJECTIONS_LISTED).toList()) {
            lines.add("rejected: " + ping.id() + ": " + ping.reason());
        }
        if (map.rejected().size() > REJECTIONS_LISTED) {
            lines.add("rejected: " + (map.rejected().size() - REJECTIONS_LISTED) + " more; --json lists them all");
        }
        map.ambiguities().forEach(doubt -> lines.add("ambiguity: " + doubt.kind()));
        nextSteps(map).forEach(step -> lines.add("next: " + step));
        return String.join("\n", lines);
    }

    /** Such as "4 walls, 80 waypoints, floor 20.1 m², ceiling 2.50 m high". */
    static String summary(RoomMap map) {
        TopView plan = TopView.of(map);
        return count(map.walls().size(), "wall") + ", " + count(map.waypoints().size(), "waypoint")
                + (map.dimension() == 2 && plan.closed() ? format(", floor %.1f m²", plan.area()) : "")
                + (map.height() == null ? "" : format(", %.2f m high", map.height()));
    }

    static String meaning(Status status) {
        return switch (status) {
            case UNIQUE -> "One room fits the echoes.";
            case AMBIGUOUS -> "Different rooms fit the echoes; this is one of them.";
            case PARTIAL -> "These walls are trusted, but they are not shown to close the room.";
            case INSUFFICIENT -> "Too little was heard to trust a map.";
        };
    }

    static List<String> nextSteps(RoomMap map) {
        return Stream.concat(
                        map.ambiguities().stream().map(Ambiguity::remedy),
                        map.advice().stream().map(Advice::text))
                .distinct()
                .toList();
    }

    /** A small length, such as an uncertainty, with the digits that it deserves. */
    static String millimetres(double metres) {
        return Double.isFinite(metres) ? format(metres < 0.00995 ? "%.1f mm" : "%.0f mm", 1000 * metres) : "?";
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static String describe(Wall wall, int dimension) {
        String sigma = " (±" + millimetres(wall.offsetSigma()) + ")";
        if (wall.corners().size() == 2) {
            Vector3 from = wall.corners().get(0);
            Vector3 to = wall.corners().get(1);
            return format("%s: %.2f m from %s to %s", wall.id(), from.distanceTo(to), point(from, 2), point(to, 2))
                    + sigma;
        }
        return format("%s: normal %s, offset %.3f m", wall.id(), point(wall.normal(), dimension), wall.offset())
                + sigma;
    }

    private static String point(Vector3 at, int dimension) {
        return dimension == 2
                ? format("(%.2f, %.2f)", at.x(), at.y())
                : format("(%.2f, %.2f, %.2f)", at.x(), at.y(), at.z());
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }
}
