package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;

/**
 * A wall as one room sees it, with the room on its left.
 *
 * @param openings its doorways, in order
 */
public record Side(Vector3 from, Vector3 to, List<Span> openings) {
    /** A stretch of a wall, in metres from its start. */
    public record Span(double start, double end) {}

    public static List<Side> of(Outline outline, List<Door> doors) {
        return IntStream.range(0, outline.size())
                .mapToObj(i -> between(outline.corner(i), outline.corner(i + 1), doors))
                .toList();
    }

    private static Side between(Vector3 from, Vector3 to, List<Door> doors) {
        Vector3 along = to.minus(from).unit();
        List<Span> openings = new ArrayList<>();
        for (Door door : doors) {
            Vector3 away = door.centre().minus(from);
            double middle = away.dot(along);
            if (Math.abs(away.cross(along).z()) < Door.PARTITION_METRES && middle > 0 && middle < from.distanceTo(to)) {
                openings.add(new Span(middle - door.width() / 2, middle + door.width() / 2));
            }
        }
        openings.sort(Comparator.comparingDouble(Span::start));
        return new Side(from, to, openings);
    }

    public double length() {
        return from.distanceTo(to);
    }

    public Vector3 at(double metres) {
        return from.plus(to.minus(from).unit().times(metres));
    }

    /** Points out of the room. */
    public Vector3 normal() {
        return to.minus(from).cross(new Vector3(0, 0, 1)).unit();
    }

    /** The wall as solids, out to the middle of a partition: a pier between doorways, and a lintel over each. */
    List<Box> masonry(double height, Material material) {
        List<Box> boxes = new ArrayList<>();
        double start = 0;
        for (Span opening : openings) {
            boxes.add(block(start, opening.start(), 0, height, material));
            boxes.add(block(opening.start(), opening.end(), Door.HEIGHT_METRES, height, material));
            start = opening.end();
        }
        boxes.add(block(start, length(), 0, height, material));
        return boxes;
    }

    private Box block(double start, double end, double bottom, double top, Material material) {
        return new Box(Box.Kind.WALL, Box.leftOf(at(end), at(start), Door.PARTITION_METRES / 2), bottom, top, material);
    }
}
