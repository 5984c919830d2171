package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** A map as a dimensioned drawing, with its status above and what to do next below. */
public final class MapPicture {
    /** Nineteen times in twenty, a wall lies within this many standard deviations. */
    static final double SIGMAS_SHOWN = 2;

    /** Any more would bury the drawing; the labels give the figure. */
    static final double MOST_DOUBT_PIXELS = 40;

    private static final double MARGIN = 24;
    private static final double HEADER = 84;
    private static final double FOOTER = 62;
    private static final double PANEL_HEIGHT = 540;
    private static final double PLAN_WIDTH = 792;
    private static final double HALF_WIDTH = 540;
    private static final double LINE_HEIGHT = 19;
    private static final int LINE_LETTERS = 110;

    private MapPicture() {}

    public static String svg(RoomMap map) {
        return svg(map, List.of(), List.of());
    }

    /** The map over the truth, which must be in the map's frame. */
    public static String svg(RoomMap map, List<Wall> trueWalls, List<Vector3> truePath) {
        boolean solid = map.dimension() == 3;
        List<String> notes = MapText.nextSteps(map).stream()
                .flatMap(step -> wrap("Next: " + step).stream())
                .toList();
        double width = 2 * MARGIN + (solid ? 2 * HALF_WIDTH : PLAN_WIDTH);
        double notesTop = HEADER + PANEL_HEIGHT + FOOTER;
        Svg svg = new Svg(width, notesTop + LINE_HEIGHT * notes.size(), "Map of a room: " + MapText.summary(map));
        drawHeader(svg, map);
        if (solid) {
            new SolidDrawing(svg, new Bounds(MARGIN, HEADER, HALF_WIDTH, PANEL_HEIGHT), map, trueWalls).draw();
        }
        double planWidth = solid ? HALF_WIDTH : PLAN_WIDTH;
        new PlanDrawing(
                        svg,
                        new Bounds(width - MARGIN - planWidth, HEADER, planWidth, PANEL_HEIGHT),
                        map,
                        trueWalls,
                        truePath)
                .draw();
        drawLegend(new Legend(svg, MARGIN, notesTop - 22), map, !trueWalls.isEmpty());
        for (int i = 0; i < notes.size(); i++) {
            svg.text(MARGIN, notesTop + 4 + LINE_HEIGHT * i, notes.get(i), "fill", Ink.WALL);
        }
        return svg.toString();
    }

    private static void drawHeader(Svg svg, RoomMap map) {
        String status = MapJson.word(map.status());
        double badge = 26 + 8.0 * status.length();
        svg.rect(MARGIN, 20, badge, 26, "rx", 13, "fill", Ink.of(map.status()));
        svg.text(
                MARGIN + badge / 2, 38, status, Style.letters("#fff", 14).bold().centred());
        svg.text(MARGIN + badge + 12, 39, MapText.summary(map), Ink.HEADLINE);
        svg.text(MARGIN, 68, MapText.meaning(map.status()), "fill", Ink.MUTED);
    }

    private static void drawLegend(Legend legend, RoomMap map, boolean hasTruth) {
        legend.stroke("wall, ±1σ", Ink.WALL, 3.5, 1);
        legend.ring("start", Ink.PATH, 5);
        legend.dot("ping", Ink.PATH, 2.5);
        legend.stroke("2σ, to scale", Ink.DOUBT, 10, 0.25);
        if (hasTruth) {
            legend.stroke("truth", Ink.ACCENT, 10, 0.35);
        }
        if (!map.rejected().isEmpty()) {
            legend.rejected();
        }
        if (!PathDrawing.goals(map).isEmpty()) {
            legend.ring("go here next", Ink.GO, 7);
        }
    }

    private static List<String> wrap(String text) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (rest.length() > LINE_LETTERS && rest.lastIndexOf(' ', LINE_LETTERS) > 0) {
            int space = rest.lastIndexOf(' ', LINE_LETTERS);
            lines.add(rest.substring(0, space));
            rest = rest.substring(space + 1);
        }
        lines.add(rest);
        return lines;
    }
}
