package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Draws a map from above. A plan with rooms is turned square to the page, and a mark shows the map's own axes. */
final class PlanDrawing {
    private static final double PADDING_PIXELS = 64;

    /** At this scale a bathroom has space for its name. */
    private static final double HOME_PIXELS_PER_METRE = 85;

    private static final double MOST_PIXELS = 2_400;
    private static final double LEAST_SCALE_BAR_PIXELS = 60;
    private static final double AXIS_PIXELS = 20;

    private final RoomMap map;
    private final TopView top;
    private final TopView truth;
    private final List<Vector3> truePath;
    private final List<Vector3> content = new ArrayList<>();
    private final double turn;

    PlanDrawing(RoomMap map, List<Wall> trueWalls, List<Vector3> truePath) {
        this.map = map;
        this.top = TopView.of(map);
        this.truth = TopView.of(trueWalls, truePath, top.cutHeight());
        this.truePath = truePath;
        this.turn = map.plan().rooms().isEmpty() ? 0 : -top.mainDirection();
        content.addAll(PathDrawing.path(map));
        content.addAll(PathDrawing.goals(map));
        content.addAll(truePath);
        top.ends().forEach(content::add);
        truth.ends().forEach(content::add);
        top.tentative(map).forEach(side -> content.addAll(List.of(side.from(), side.to())));
        map.plan().rooms().forEach(room -> content.addAll(room.outline()));
        map.plan().obstacles().forEach(obstacle -> content.addAll(obstacle.points()));
    }

    /** The panel as it is for one room, and grown as far as several need. */
    Bounds grown(Bounds panel) {
        if (map.plan().rooms().size() <= 1) {
            return panel;
        }
        Bounds extent = Bounds.around(content.stream().map(this::project).toList(), 0);
        double scale = Math.min(HOME_PIXELS_PER_METRE, MOST_PIXELS / Math.max(extent.width(), extent.height()));
        return new Bounds(
                panel.left(),
                panel.bottom(),
                Math.max(panel.width(), scale * extent.width() + 2 * PADDING_PIXELS),
                Math.max(panel.height(), scale * extent.height() + 2 * PADDING_PIXELS));
    }

    /** Returns the view, for what else is to be drawn on the plan. */
    Viewport draw(Svg svg, Bounds panel, List<RoomWords> rooms) {
        Viewport view = new Viewport(panel, PADDING_PIXELS, content, this::project);
        new WallDrawing(svg, view, map, top).draw();
        svg.group(() -> truth.sides().forEach(side -> view.line(svg, side.from(), side.to())), Ink.TRUTH);
        view.polyline(svg, truePath, Ink.TRUTH);
        map.plan().obstacles().forEach(obstacle -> drawObstacle(svg, view, obstacle));
        new PathDrawing(svg, view, map).draw();
        new PlanLabels(svg, view, map, top).draw(rooms);
        drawScaleBar(svg, view);
        drawAxes(svg, panel);
        return view;
    }

    private Vector3 project(Vector3 point) {
        return TopView.flat(point).turned(turn);
    }

    private static void drawObstacle(Svg svg, Viewport view, Obstacle obstacle) {
        if (obstacle.points().size() == 1) {
            svg.group(() -> view.circle(svg, obstacle.points().get(0), 4.5), Style.fill(Ink.FURNITURE));
        } else {
            view.polyline(svg, obstacle.points(), Style.pen(Ink.FURNITURE, 6));
        }
    }

    private void drawScaleBar(Svg svg, Viewport view) {
        double metres = Viewport.roundStep(view.metres(LEAST_SCALE_BAR_PIXELS));
        double x = view.panel().left();
        double y = view.panel().bottom() + view.panel().height();
        double half = view.pixels(metres) / 2;
        svg.rect(x, y, half, 5, Style.fill(Ink.MUTED));
        svg.rect(x, y, 2 * half, 5, Style.pen(Ink.MUTED, 1));
        String cut = map.dimension() == 2 ? "" : ", cut at z = " + Figures.fixed(top.cutHeight(), 2);
        svg.text(x + 2 * half + 6, y + 6, Svg.number(metres) + " m" + cut, Ink.SMALL_PRINT);
    }

    private void drawAxes(Svg svg, Bounds panel) {
        double x = panel.left() + panel.width() - 2 * AXIS_PIXELS;
        double y = panel.bottom() + panel.height() - AXIS_PIXELS / 2;
        for (int axis = 0; axis < 2; axis++) {
            Vector3 tip = new Vector3(AXIS_PIXELS, 0, 0).turned(turn + axis * Math.PI / 2);
            svg.line(x, y, x + tip.x(), y - tip.y(), Style.pen(Ink.MUTED, 1));
            svg.text(x + 1.35 * tip.x(), y - 1.35 * tip.y() + 3, axis == 0 ? "x" : "y", Ink.SMALL_PRINT.centred());
        }
    }
}
