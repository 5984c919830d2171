package org.omnibat.tools.sim.echo;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.HomeRoom;
import org.omnibat.tools.sim.home.Side;
import org.omnibat.tools.sim.room.Material;

/**
 * An upright rectangle that reflects on its left.
 *
 * @param along unit vector from its start
 * @param room the index of the room that it is in
 * @param overhang for a ledge, which has no height of its own, how far it juts out; otherwise 0
 */
record Panel(
        Vector3 start,
        Vector3 along,
        double length,
        double bottom,
        double top,
        Material material,
        List<Side.Span> openings,
        int room,
        double overhang) {
    /** Points are kept this far off a panel and inside its ends, so that it does not hide its own echo. */
    private static final double HAIR_METRES = 0.002;

    private static final Material BOARD = new Material(0.8, 0.05, 0);

    static Panel wall(Side side, HomeRoom room, int index) {
        Vector3 along = side.to().minus(side.from()).unit();
        return new Panel(side.from(), along, side.length(), 0, room.height(), room.walls(), side.openings(), index, 0);
    }

    static Panel ledge(HomeRoom.Ledge ledge, int room) {
        Vector3 span = ledge.to().minus(ledge.from());
        double z = ledge.height();
        return new Panel(ledge.from(), span.unit(), span.length(), z, z, BOARD, List.of(), room, ledge.depth());
    }

    static List<Panel> facesOf(Box box, int room) {
        List<Panel> faces = new ArrayList<>();
        for (int i = 0; i < box.footprint().size(); i++) {
            Vector3 span = box.footprint().side(i).times(-1);
            Vector3 start = box.footprint().corner(i + 1);
            faces.add(new Panel(
                    start, span.unit(), span.length(), box.bottom(), box.top(), box.material(), List.of(), room, 0));
        }
        return faces;
    }

    /** Horizontal distance from its plane, positive on the side that reflects. */
    double before(Vector3 point) {
        return along.x() * (point.y() - start.y()) - along.y() * (point.x() - start.x());
    }

    /** How far from its start the foot of a point lies. */
    double abreast(Vector3 point) {
        return along.x() * (point.x() - start.x()) + along.y() * (point.y() - start.y());
    }

    Vector3 mirror(Vector3 point) {
        double twice = 2 * before(point);
        return new Vector3(point.x() + twice * along.y(), point.y() - twice * along.x(), point.z());
    }

    /** The point on it that is nearest to a place along its line. */
    Vector3 nearest(double metres) {
        double u = Math.max(2 * HAIR_METRES, Math.min(length - 2 * HAIR_METRES, metres));
        return new Vector3(
                start.x() + u * along.x() - HAIR_METRES * along.y(),
                start.y() + u * along.y() + HAIR_METRES * along.x(),
                0);
    }

    /** The share of a ray at this place that falls within the width of a doorway. */
    double openShare(double metres, double rayWidth) {
        double share = 0;
        for (Side.Span opening : openings) {
            share += Fresnel.share(opening.start() - metres, opening.end() - metres, rayWidth);
        }
        return share;
    }
}
