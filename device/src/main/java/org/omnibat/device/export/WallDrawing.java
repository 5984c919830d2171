package org.omnibat.device.export;

import java.util.List;
import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Draws the building: floors, solid walls with gaps for the doorways, and dashes for what is only a guess. */
record WallDrawing(Svg svg, Viewport view, RoomMap map, TopView top) {
    /** Only a wall's face is heard. It is drawn as thick as a usual partition, so that the two faces of one merge. */
    static final double THICKNESS_METRES = 0.12;

    /** One plus the cosine between two normals. Below this, the mitre of their corner would be a long spike. */
    private static final double LEAST_MITRE = 0.3;

    private static final double ONWARD_PIXELS = 24;

    void draw() {
        Openings openings = Openings.of(top.sides(), map.plan().doorways());
        boolean trusted = Figures.hasMargins(map.status());
        String ink = trusted ? Ink.WALL : Ink.GUESS;
        drawRooms(false, Ink.GUESSED_ROOM);
        openings.gaps().forEach(gap -> view.polygon(svg, body(gap), Style.fill(Ink.FLOOR)));
        // The hairline closes the seams that smoothing would leave between the pieces.
        svg.group(() -> drawBodies(openings.solid()), "fill", ink, "stroke", ink, "stroke-width", 0.6);
        // Floors come after, to trim a wall that is thinner than it was drawn.
        drawRooms(true, Style.fill(Ink.FLOOR));
        if (map.plan().rooms().isEmpty()) {
            view.polygon(svg, top.outline(), Style.fill(Ink.FLOOR));
        }
        if (trusted) {
            openings.solid().forEach(this::drawUncertainty);
        }
        svg.group(() -> openings.solid().forEach(this::line), Style.pen(ink, 1));
        svg.group(
                () -> top.sides().forEach(this::drawOpenEnds), Style.pen(ink, 2).dashed(1, 5));
        svg.group(() -> top.tentative(map).forEach(this::line), Ink.TENTATIVE);
        map.plan().doorways().forEach(doorway -> view.line(svg, doorway.from(), doorway.to(), Ink.DOORWAY));
    }

    private void drawRooms(boolean closed, Style style) {
        for (Room room : map.plan().rooms()) {
            if (room.closed() == closed) {
                view.polygon(svg, room.outline(), style);
            }
        }
    }

    private void line(Side side) {
        view.line(svg, side.from(), side.to());
    }

    private void drawBodies(List<Side> sides) {
        for (Side side : sides) {
            svg.element("polygon", "points", view.points(body(side)));
            sides.stream().filter(side::leadsTo).forEach(next -> drawCorner(side, next));
        }
    }

    private static List<Vector3> body(Side side) {
        Vector3 depth = side.outward().times(THICKNESS_METRES);
        return List.of(
                side.from(), side.to(), side.to().plus(depth), side.from().plus(depth));
    }

    private void drawCorner(Side side, Side next) {
        Vector3 one = side.outward().times(THICKNESS_METRES);
        Vector3 other = next.outward().times(THICKNESS_METRES);
        double mitre = Math.max(LEAST_MITRE, 1 + side.outward().dot(next.outward()));
        Vector3 at = side.to();
        List<Vector3> wedge = List.of(at, at.plus(one), at.plus(one.plus(other).times(1 / mitre)), at.plus(other));
        svg.element("polygon", "points", view.points(wedge));
    }

    /** The band widens toward the wall's ends, where the doubt about its angle adds to that about its place. */
    private void drawUncertainty(Side side) {
        Vector3 atStart = doubt(side, side.from());
        Vector3 atEnd = doubt(side, side.to());
        view.polygon(
                svg,
                List.of(
                        side.from().plus(atStart),
                        side.to().plus(atEnd),
                        side.to().minus(atEnd),
                        side.from().minus(atStart)),
                Ink.UNCERTAINTY);
    }

    private Vector3 doubt(Side side, Vector3 at) {
        Wall wall = side.wall();
        Vector3 middle = Bounds.around(wall.corners().isEmpty() ? List.of(side.from(), side.to()) : wall.corners(), 0)
                .centre();
        double lever = side.abreast(at) - side.abreast(middle);
        double metres = Figures.SIGMAS_95 * Math.hypot(wall.offsetSigma(), wall.angleSigma() * lever);
        double most = view.metres(MapPicture.MOST_DOUBT_PIXELS);
        return side.outward().times(metres < most ? metres : most);
    }

    /** A wall may go on beyond where it was heard. */
    private void drawOpenEnds(Side side) {
        if (side.wall().lengthSigma() != null) {
            return;
        }
        Vector3 depth = side.outward().times(THICKNESS_METRES / 2);
        Vector3 onward = side.along().times(view.metres(ONWARD_PIXELS));
        if (!top.isCorner(side.from())) {
            view.line(svg, side.from().plus(depth), side.from().plus(depth).minus(onward));
        }
        if (!top.isCorner(side.to())) {
            view.line(svg, side.to().plus(depth), side.to().plus(depth).plus(onward));
        }
    }
}
