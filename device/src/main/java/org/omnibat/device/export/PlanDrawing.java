package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.omnibat.device.export.TopView.Side;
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
    private final TopView plan;
    private final TopView truth;
    private final List<Vector3> truePath;
    private final Viewport view;

    PlanDrawing(Svg svg, Bounds panel, RoomMap map, List<Wall> trueWalls, List<Vector3> truePath) {
        this.svg = svg;
        this.map = map;
        this.plan = TopView.of(map);
        this.truth = TopView.of(trueWalls, truePath, plan.cutHeight());
        this.truePath = truePath;
        List<Vector3> content = new ArrayList<>(PathDrawing.path(map));
        content.addAll(PathDrawing.goals(map));
        content.addAll(truePath);
        plan.ends().forEach(content::add);
        truth.ends().forEach(content::add);
        this.view = new Viewport(panel, PADDING_PIXELS, content, TopView::flat);
    }

    void draw() {

        drawGrid();
        view.polygon(svg, plan.outline(), Style.fill(Ink.FLOOR).opacity(0.5));
        svg.group(() -> truth.sides().forEach(this::line), Ink.TRUTH);
        view.polyline(svg, truePath, Ink.TRUTH);
        plan.sides().forEach(this::drawUncertainty);
        svg.group(() -> plan.sides().forEach(this::line), Style.pen(Ink.WALL, 3.5));
        svg.group(
                () -> plan.sides().forEach(this::drawOpenEnds),
                Style.pen(Ink.WALL, 2).dashed(2, 5));
        new PathDrawing(svg, view, map).draw();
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
            svg.text(x, bottom + 15, Svg.number(metres), Ink.SMALL_PRINT.centred());
        });
        forEachMultiple(step, visible.bottom(), visible.height(), metres -> {
            double y = view.y(new Vector3(0, metres, 0));
            svg.line(panel.left(), y, panel.left() + panel.width(), y, "stroke", Ink.GRID);
            svg.text(panel.left() + 4, y - 4, Svg.number(metres), Ink.SMALL_PRINT);
        });
        svg.rect(panel.left(), panel.bottom(), panel.width(), panel.height(), Style.pen(Ink.GRID, 1));
        String cut = map.dimension() == 2 ? "" : MapText.format(", cut at z = %.2f", plan.cutHeight());
        svg.text(
                panel.left() + panel.width(),
                panel.bottom() - 6,
                "x → and y ↑ in metres" + cut,
                Ink.SMALL_PRINT.flushRight());
    }

    private static void forEachMultiple(double step, double from, double span, DoubleConsumer action) {
        double first = Math.ceil(from / step) * step;
        for (int i = 0; i * step <= span - Math.abs(first - from); i++) {
            action.accept(first + i * step);
        }
    }

    /** The band widens toward the ends, where the doubt about the wall's angle adds to that about its place. */
    private void drawUncertainty(Side side) {
        Wall wall = side.wall();
        Vector3 middle = side.at(side.length() / 2);
        Vector3 atMiddle = doubt(side, wall.offsetSigma());
        Vector3 atEnds = doubt(side, Math.hypot(wall.offsetSigma(), wall.angleSigma() * side.length() / 2));
        List<Vector3> band = List.of(
                side.from().plus(atEnds),
                middle.plus(atMiddle),
                side.to().plus(atEnds),
                side.to().minus(atEnds),
                middle.minus(atMiddle),
                side.from().minus(atEnds));
        view.polygon(svg, band, Ink.UNCERTAINTY);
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
                Style.pen(Ink.MUTED, 0.8));
        Vector3 middle = side.at(side.length() / 2);
        boolean whole = plan.isCorner(side.from()) && plan.isCorner(side.to());
        String length = (whole ? "" : "≥ ") + MapText.format("%.2f m", side.length());
        view.label(svg, middle.plus(pixel.times(DIMENSION_PIXELS + 11)), side.along(), length, Ink.LENGTH);
        String detail =
                side.wall().id() + " ±" + MapText.millimetres(side.wall().offsetSigma());
        if (view.pixels(side.length()) > LETTER_PIXELS * detail.length()) {
            view.label(svg, middle.minus(pixel.times(13)), side.along(), detail, Ink.SMALL_PRINT);
        }
    }
}
