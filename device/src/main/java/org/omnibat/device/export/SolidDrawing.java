package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Draws a 3D map from above and aside, as a doll's house whose near walls are only outlined. */
final class SolidDrawing {
    private static final double PADDING_PIXELS = 24;
    private static final double ELEVATION = Math.toRadians(24);

    /** Seen this far from square on, two far walls show and neither is edge-on. */
    private static final double ASIDE = Math.toRadians(32);

    private static final double LEAST_LABELLED_PIXELS = 70;

    private final Svg svg;
    private final RoomMap map;
    private final List<Wall> trueWalls;
    private final Vector3 towardViewer;
    private final Vector3 shadeAxis;
    private final Viewport view;

    SolidDrawing(Svg svg, Bounds panel, RoomMap map, List<Wall> trueWalls) {
        this.svg = svg;
        this.map = map;
        this.trueWalls = trueWalls;
        Vector3 ahead = TopView.of(map).sides().stream()
                .findFirst()
                .map(TopView.Side::outward)
                .orElse(new Vector3(0, 1, 0))
                .turned(ASIDE);
        Vector3 right = ahead.turned(-Math.PI / 2);
        this.towardViewer = ahead.times(-Math.cos(ELEVATION)).plus(new Vector3(0, 0, Math.sin(ELEVATION)));
        this.shadeAxis = right.times(0.6).plus(new Vector3(0, 0, -0.8));
        Vector3 up = towardViewer.cross(right);
        List<Vector3> content = new ArrayList<>(PathDrawing.path(map));
        content.addAll(PathDrawing.goals(map));
        map.walls().forEach(wall -> content.addAll(wall.corners()));
        trueWalls.forEach(wall -> content.addAll(wall.corners()));
        this.view =
                new Viewport(panel, PADDING_PIXELS, content, point -> new Vector3(point.dot(right), point.dot(up), 0));
    }

    void draw() {
        List<Wall> far = map.walls().stream().filter(wall -> !isNear(wall)).toList();
        far.forEach(this::shade);
        outline(trueWalls, Ink.TRUTH);
        outline(far, Style.pen(Ink.WALL, 2));
        map.walls().stream()
                .filter(wall -> isSteep(wall.normal()) && wall.normal().z() < 0)
                .forEach(this::drawShadow);
        new PathDrawing(svg, view, map).draw();
        outline(map.walls().stream().filter(this::isNear).toList(), Style.pen(Ink.MUTED, 0.8));
        labelUprights(far);
    }

    private boolean isNear(Wall wall) {
        return wall.normal().dot(towardViewer) >= 0;
    }

    private static boolean isSteep(Vector3 direction) {
        return Math.abs(direction.z()) > TopView.flat(direction).length();
    }

    private void shade(Wall wall) {
        double darkness = Math.max(0.04, 0.2 + 0.25 * wall.normal().dot(shadeAxis));
        view.polygon(svg, wall.corners(), Style.fill(Ink.SHADE).opacity(darkness));
    }

    /** The path's shadow on the floor is what lets the eye tell height from depth. */
    private void drawShadow(Wall floor) {
        List<Vector3> shadow = PathDrawing.path(map).stream()
                .map(point -> point.plus(new Vector3(
                        0, 0, floor.distanceFrom(point) / floor.normal().z())))
                .toList();
        view.polyline(svg, shadow, Style.pen(Ink.MUTED, 2).opacity(0.4));
    }

    private void outline(List<Wall> walls, Style style) {
        svg.group(() -> walls.forEach(wall -> svg.element("polygon", "points", view.points(wall.corners()))), style);
    }

    /** The plan gives the level lengths, so only the steep edges are measured here. */
    private void labelUprights(List<Wall> walls) {
        List<Vector3> labelled = new ArrayList<>();
        for (Wall wall : walls) {
            List<Vector3> corners = wall.corners();
            for (int i = 0; i < corners.size(); i++) {
                Vector3 edge = corners.get((i + 1) % corners.size()).minus(corners.get(i));
                Vector3 middle = corners.get(i).plus(edge.times(0.5));
                if (isSteep(edge)
                        && view.pixels(edge.length()) > LEAST_LABELLED_PIXELS
                        && labelled.stream().noneMatch(other -> view.pixels(other.distanceTo(middle)) < 1)) {
                    labelled.add(middle);
                    double side = view.x(middle) < view.panel().centre().x() ? -11 : 11;
                    String length = MapText.format("%.2f m", edge.length());
                    svg.group(
                            () -> view.label(svg, middle, edge, length, Ink.LENGTH),
                            "transform",
                            "translate(" + side + ")");
                }
            }
        }
    }
}
