package org.omnibat.device.export;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** Rooms and their paths drawn over each other, in panels side by side. 3D rooms are wire frames. */
public final class OverlayPicture {
    private static final double PANEL_WIDTH = 440;
    private static final double PANEL_HEIGHT = 380;
    private static final double HEADER = 44;
    private static final double FOOTER = 36;
    private static final double PADDING = 26;
    private static final double ASIDE = Math.toRadians(28);
    private static final double ELEVATION = Math.toRadians(22);
    private static final List<String> COLOURS = List.of(Ink.PATH, Ink.ACCENT, Ink.GO, Ink.VIOLET);

    /** The outline of each wall, and the waypoints. */
    public record Sketch(List<List<Vector3>> outlines, List<Vector3> path) {
        public static Sketch of(RoomMap map) {
            return new Sketch(
                    map.walls().stream().map(Wall::corners).toList(),
                    map.waypoints().stream().map(Waypoint::position).toList());
        }

        public Sketch moved(UnaryOperator<Vector3> motion) {
            return new Sketch(
                    outlines.stream()
                            .map(outline -> outline.stream().map(motion).toList())
                            .toList(),
                    path.stream().map(motion).toList());
        }

        private Stream<Vector3> points() {
            return Stream.concat(outlines.stream().flatMap(List::stream), path.stream());
        }
    }

    /** One room in black over others in colour. */
    public record Panel(String caption, int dimension, Sketch main, List<Sketch> others) {}

    private OverlayPicture() {}

    /** The panels, two in a row, above a legend that gives the meaning of the black room and of the others. */
    public static String svg(String title, List<Panel> panels, String mainMeaning, String othersMeaning) {
        int columns = Math.min(2, panels.size());
        int rows = (panels.size() + 1) / 2;
        double bottom = HEADER + rows * PANEL_HEIGHT;
        Svg svg = new Svg(columns * PANEL_WIDTH, bottom + FOOTER, title);
        svg.text(PADDING, 28, title, "font-size", 17, "font-weight", "bold", "fill", Ink.WALL);
        for (int k = 0; k < panels.size(); k++) {
            int row = k / columns;
            draw(
                    svg,
                    panels.get(k),
                    new Bounds(k % columns * PANEL_WIDTH, HEADER + row * PANEL_HEIGHT, PANEL_WIDTH, PANEL_HEIGHT));
        }
        Legend legend = new Legend(svg, PADDING, bottom + FOOTER / 2);
        legend.stroke(mainMeaning, Ink.WALL, 2, 1);
        legend.stroke(othersMeaning, Ink.PATH, 1.5, 0.7);
        legend.ring("waypoint", Ink.WALL, 3);
        return svg.toString();
    }

    private static void draw(Svg svg, Panel panel, Bounds place) {
        List<Vector3> content = Stream.concat(Stream.of(panel.main), panel.others.stream())
                .flatMap(Sketch::points)
                .toList();
        Viewport view = new Viewport(place, PADDING, content, panel.dimension == 3 ? OverlayPicture::oblique : p -> p);
        svg.text(place.left() + PADDING, place.bottom() + 16, panel.caption, "font-weight", "bold", "fill", Ink.MUTED);
        // A few rooms are told apart by colour; many make one cloud.
        boolean few = panel.others.size() <= COLOURS.size();
        for (int k = 0; k < panel.others.size(); k++) {
            Sketch other = panel.others.get(k);
            String colour = COLOURS.get(few ? k : 0);
            svg.group(() -> draw(svg, view, other, 1.6), "stroke", colour, "fill", colour, "opacity", few ? 0.75 : 0.3);
        }
        svg.group(() -> draw(svg, view, panel.main, 3), "stroke", Ink.WALL, "fill", "none", "stroke-width", 1.6);
        drawScale(svg, view, place);
    }

    private static void draw(Svg svg, Viewport view, Sketch sketch, double dotPixels) {
        for (List<Vector3> outline : sketch.outlines) {
            svg.element("polygon", "points", view.points(outline), "fill", "none", "stroke-linejoin", "round");
        }
        sketch.path.forEach(point -> view.circle(svg, point, dotPixels));
    }

    private static void drawScale(Svg svg, Viewport view, Bounds place) {
        double metres = Viewport.roundStep(view.metres(30));
        double right = place.left() + place.width() - PADDING;
        double y = place.bottom() + place.height() - 8;
        svg.line(right - view.pixels(metres), y, right, y, "stroke", Ink.MUTED, "stroke-width", 2);
        svg.text(right, y - 5, Svg.number(metres) + " m", "text-anchor", "end", "font-size", 11, "fill", Ink.MUTED);
    }

    private static Vector3 oblique(Vector3 point) {
        Vector3 turned = point.turned(ASIDE);
        return new Vector3(turned.x(), turned.y() * Math.sin(ELEVATION) + turned.z() * Math.cos(ELEVATION), 0);
    }
}
