package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** Writes each room's name and size in it, and each wall's length beside it where that covers nothing else. */
final class PlanLabels {
    private static final double NAME_PIXELS = 15;
    private static final double SIZE_PIXELS = 12.5;
    private static final double LENGTH_PIXELS = 10;
    private static final double LINE_PIXELS = 17;

    /** Letters shrink to fit a small room, but no further than can be read. */
    private static final double LEAST_SHRINK = 0.65;

    private static final int MOST_NAME_LETTERS = 24;
    private static final double DIMENSION_PIXELS = 14;

    /** A wall that was heard at one spot has no length worth a label. */
    private static final double LEAST_DIMENSION_METRES = 0.05;

    private final Svg svg;
    private final Viewport view;
    private final RoomMap map;
    private final TopView top;

    /** In pixels. */
    private final List<Bounds> taken = new ArrayList<>();

    PlanLabels(Svg svg, Viewport view, RoomMap map, TopView top) {
        this.svg = svg;
        this.view = view;
        this.map = map;
        this.top = top;
    }

    void draw(List<RoomWords> rooms) {
        rooms.forEach(this::drawRoom);
        if (rooms.size() <= 1) {
            top.sides().stream()
                    .filter(side -> side.length() >= LEAST_DIMENSION_METRES)
                    .forEach(this::drawDimension);
        } else {
            List<Side> solid = Openings.of(top.sides(), map.plan().doorways()).solid();
            top.sides().forEach(side -> drawLengthInside(side, solid));
        }
    }

    private void drawRoom(RoomWords words) {
        List<Vector3> outline = words.room().outline().stream().map(view::pixel).toList();
        if (outline.size() < 3) {
            return;
        }
        String name = Svg.shortened(words.name(), MOST_NAME_LETTERS);
        double width = Math.max(Svg.width(name, NAME_PIXELS), Svg.width(words.shortSize(), SIZE_PIXELS));
        LabelPlace place = LabelPlace.in(outline, width, 3 * LINE_PIXELS);
        double shrink = Math.max(LEAST_SHRINK, Math.min(1, place.fit()));
        Vector3 half =
                new Vector3(width, 3 * LINE_PIXELS, 0).times(shrink / 2).turned(place.upright() ? Math.PI / 2 : 0);
        taken.add(
                Bounds.around(List.of(place.centre().plus(half), place.centre().minus(half)), 0));
        String ink = words.room().closed() ? Ink.WALL : Ink.MUTED;
        svg.group(
                () -> {
                    svg.text(
                            0,
                            5 - LINE_PIXELS,
                            name,
                            Style.letters(ink, NAME_PIXELS).bold());
                    svg.text(0, 5, words.shortSize(), Style.letters(ink, SIZE_PIXELS));
                    svg.text(0, 5 + LINE_PIXELS, words.shortArea(), Style.letters(ink, SIZE_PIXELS));
                },
                "transform",
                "translate(" + Svg.number(place.centre().x()) + " "
                        + Svg.number(place.centre().y()) + ") scale(" + Svg.number(shrink)
                        + (place.upright() ? ") rotate(-90)" : ")"),
                "text-anchor",
                "middle",
                "font-style",
                words.room().closed() ? "normal" : "italic",
                Style.halo(words.room().closed() ? Ink.FLOOR : Ink.GUESSED_FLOOR));
    }

    /** A lone room has space outside it for a builder's dimension lines. */
    private void drawDimension(Side side) {
        Vector3 pixel = side.outward().times(view.metres(1));
        Vector3 out = pixel.times(view.pixels(WallDrawing.THICKNESS_METRES) + DIMENSION_PIXELS);
        Vector3 from = side.from().plus(out);
        Vector3 to = side.to().plus(out);
        svg.group(
                () -> {
                    view.line(svg, from, to);
                    view.line(svg, from.minus(pixel.times(5)), from.plus(pixel.times(5)));
                    view.line(svg, to.minus(pixel.times(5)), to.plus(pixel.times(5)));
                },
                Style.pen(Ink.MUTED, 0.8));
        Vector3 middle = side.at(side.length() / 2);
        view.label(
                svg,
                middle.plus(out).plus(pixel.times(11)),
                side.along(),
                WallWords.length(side, top, map),
                Ink.LENGTH);
        view.label(svg, middle.minus(pixel.times(11)), side.along(), side.wall().id(), Ink.SMALL_PRINT);
    }

    /** Beside the wall's longest solid stretch, so that it is not taken for the width of a doorway. */
    private void drawLengthInside(Side side, List<Side> solid) {
        Side stretch = solid.stream()
                .filter(part -> part.wall().equals(side.wall()))
                .max(Comparator.comparingDouble(Side::length))
                .orElse(side);
        String text = WallWords.length(side, top, map);
        Vector3 at = stretch.at(stretch.length() / 2).minus(side.outward().times(view.metres(LENGTH_PIXELS - 1)));
        Vector3 half = side.along().times(view.metres(Svg.width(text, LENGTH_PIXELS) / 2));
        Bounds box = Bounds.around(List.of(view.pixel(at.plus(half)), view.pixel(at.minus(half))), LENGTH_PIXELS / 2);
        if (2 * half.length() < stretch.length() && taken.stream().noneMatch(box::overlaps)) {
            taken.add(box);
            view.label(svg, at, side.along(), text, Style.letters(Ink.MUTED, LENGTH_PIXELS), Style.halo(Ink.FLOOR));
        }
    }
}
