package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.omnibat.device.export.FloorPlan.Side;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Draws a map from above, as a builder's plan with the length of each wall. */
final class PlanDrawing {
    private static final double PADDING_PIXELS = 52;
    private static final double LEAST_GRID_PIXELS = 48;
    private static final double DIMENSION_PIXELS = 18;
    private static final double LETTER_PIXELS = 6.8;

    private final Svg svg;
    private final RoomMap map;
    private final FloorPlan plan;
    private final FloorPlan truth;
    private final List<Vector3> truePath;
    private final Viewport view;

    PlanDrawing(Svg svg, Bounds panel, RoomMap map, List<Wall> trueWalls, List<Vector3> truePath) {
        this.svg = svg;
        this.map = map;
        this.plan = FloorPlan.of(map);
        this.truth = FloorPlan.of(trueWalls, truePath, plan.cutHeight());
        this.truePath = truePath;
        List<Vector3> content = new ArrayList<>(PathDrawing.path(map));
        content.addAll(PathDrawing.goals(map));
        content.addAll(truePath);
        plan.ends().forEach(content::add);
        truth.ends().forEach(content::add);
        this.view = new Viewport(panel, PADDING_PIXELS, content, FloorPlan::flat);
    }

    void draw() {
        PathDrawing path = new PathDrawing(svg, view, map);
        drawGrid();
        svg.element("polygon", "points", view.points(plan.outline()), "fill", Ink.FLOOR, "opacity", 0.5);
        svg.group(
                () -> truth.sides().forEach(this::line),
                "stroke",
                Ink.ACCENT,
                "stroke-width",
                10,
                "stroke-linecap",
                "round",
                "opacity",
                0.35);
        path.drawTruth(truePath);
        svg.group(() -> plan.sides().forEach(this::drawUncertainty), "fill", Ink.DOUBT, "opacity", 0.25);
        svg.group(
                () -> plan.sides().forEach(this::line),
                "stroke",
                Ink.WALL,
                "stroke-width",
                3.5,
                "stroke-linecap",
                "round");
        svg.group(
                () -> plan.sides().forEach(this::drawOpenEnds),
                "stroke",
                Ink.WALL,
                "stroke-width",
                2,
                "stroke-dasharray",
                "2 5",
                "stroke-linecap",
                "round");
        path.draw();
        plan.sides().forEach(this::drawDimension);
    }

    private void line(Side side) {
        view.line(svg, side.from(), side.to());
    }

    private void drawGrid() {
        Bounds panel = view.panel();
        Bounds visible = view.visible();
        // Far from the origin the numbers are long, and need more room.
        int digits = MapText.format("%.0f", visible.left()).length();
        double step = Viewport.roundStep(view.metres(Math.max(LEAST_GRID_PIXELS, (digits + 5) * LETTER_PIXELS)));
        double bottom = panel.bottom() + panel.height();
        forEachMultiple(step, visible.left(), visible.width(), metres -> {
            double x = view.x(new Vector3(metres, 0, 0));
            svg.line(x, panel.bottom(), x, bottom, "stroke", Ink.GRID);
            svg.text(x, bottom + 15, Svg.number(metres), "text-anchor", "middle", "font-size", 11, "fill", Ink.MUTED);
        });
        forEachMultiple(step, visible.bottom(), visible.height(), metres -> {
            double y = view.y(new Vector3(0, metres, 0));
            svg.line(panel.left(), y, panel.left() + panel.width(), y, "stroke", Ink.GRID);
            svg.text(panel.left() + 4, y - 4, Svg.number(metres), "font-size", 11, "fill", Ink.MUTED);
        });
        svg.element(
                "rect",
                "x",
                panel.left(),
                "y",
                panel.bottom(),
                "width",
                panel.width(),
                "height",
                panel.height(),
                "fill",
                "none",
                "stroke",
                Ink.GRID);
        String cut = map.dimension() == 2 ? "" : MapText.format(", cut at z = %.2f", plan.cutHeight());
        svg.text(
                panel.left() + panel.width(),
                panel.bottom() - 6,
                "x → and y ↑ in metres" + cut,
                "text-anchor",
                "end",
                "font-size",
                11,
                "fill",
                Ink.MUTED);
    }

    private static void forEachMultiple(double step, double from, double span, DoubleConsumer action) {
        double first = Math.ceil(from / step) * step;
        for (int i = 0; i * step <= span - (first - from) && i * step <= span; i++) {
            action.accept(first + i * step);
        }
    }

    /** The band widens toward the ends, where the doubt about the wall's angle adds to that about its place. */
    private void drawUncertainty(Side side) {
        Wall wall = side.wall();
        Vector3 middle = side.at(side.length() / 2);
        Vector3 atMiddle = doubt(side, wall.offsetSigma());
        Vector3 atEnds = doubt(side, Math.hypot(wall.offsetSigma(), wall.angleSigma() * side.length() / 2));
        svg.element(
                "polygon",
                "points",
                view.points(List.of(
                        side.from().plus(atEnds),
                        middle.plus(atMiddle),
                        side.to().plus(atEnds),
                        side.to().minus(atEnds),
                        middle.minus(atMiddle),
                        side.from().minus(atEnds))));
    }

    private Vector3 doubt(Side side, double sigma) {
        double most = view.metres(MapPicture.MOST_DOUBT_PIXELS);
        return side.outward().times(MapPicture.SIGMAS_SHOWN * sigma < most ? MapPicture.SIGMAS_SHOWN * sigma : most);
    }

    /** A wall may go on beyond where it was heard. */
    private void drawOpenEnds(Side side) {
        Vector3 onward = side.along().times(view.metres(24));
        if (!plan.isCorner(side.from())) {
            view.line(svg, side.from(), side.from().minus(onward));
        }
        if (!plan.isCorner(side.to())) {
            view.line(svg, side.to(), side.to().plus(onward));
        }
    }

    private void drawDimension(Side side) {
        Vector3 pixel = side.outward().times(view.metres(1));
        Vector3 from = side.from().plus(pixel.times(DIMENSION_PIXELS));
        Vector3 to = side.to().plus(pixel.times(DIMENSION_PIXELS));
        svg.group(
                () -> {
                    view.line(svg, from, to);
                    view.line(svg, from.minus(pixel.times(5)), from.plus(pixel.times(5)));
                    view.line(svg, to.minus(pixel.times(5)), to.plus(pixel.times(5)));
                },
                "stroke",
                Ink.MUTED,
                "stroke-width",
                0.8);
        Vector3 middle = side.at(side.length() / 2);
        boolean whole = plan.isCorner(side.from()) && plan.isCorner(side.to());
        String length = (whole ? "" : "≥ ") + MapText.format("%.2f m", side.length());
        view.label(
                svg,
                middle.plus(pixel.times(DIMENSION_PIXELS + 11)),
                side.along(),
                length,
                "fill",
                Ink.WALL,
                "font-weight",
                "bold");
        String detail =
                side.wall().id() + " ±" + MapText.millimetres(side.wall().offsetSigma());
        if (view.pixels(side.length()) > LETTER_PIXELS * detail.length()) {
            view.label(svg, middle.minus(pixel.times(13)), side.along(), detail, "fill", Ink.MUTED, "font-size", 11);
        }
    }
}
