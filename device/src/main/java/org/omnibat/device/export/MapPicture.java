package org.omnibat.device.export;

import java.util.List;
import java.util.Map;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** A map as a floor plan, with its status above it, and its rooms, warnings and what to do next below. */
public final class MapPicture {
    /** Any more would bury the drawing; the labels give the figure. */
    static final double MOST_DOUBT_PIXELS = 40;

    private static final double MARGIN = 24;
    private static final double HEADER = 76;
    private static final double LEGEND_HEIGHT = 92;
    private static final double PANEL_HEIGHT = 540;
    private static final double PLAN_WIDTH = 792;
    private static final double HALF_WIDTH = 540;

    private MapPicture() {}

    public static String svg(RoomMap map) {
        return svg(map, Map.of());
    }

    /** The names are by room id. */
    public static String svg(RoomMap map, Map<String, String> roomNames) {
        return svg(map, roomNames, List.of(), List.of());
    }

    public static String svg(RoomMap map, List<Wall> trueWalls, List<Vector3> truePath) {
        return svg(map, Map.of(), trueWalls, truePath);
    }

    /** The map over the truth, which must be in the map's frame. */
    public static String svg(RoomMap map, Map<String, String> roomNames, List<Wall> trueWalls, List<Vector3> truePath) {
        boolean solid = map.dimension() == 3;
        List<RoomWords> rooms = RoomWords.of(map, roomNames);
        PlanDrawing plan = new PlanDrawing(map, trueWalls, truePath);
        PlanNotes notes = new PlanNotes(map, rooms);
        Bounds panel = plan.grown(
                solid
                        ? new Bounds(MARGIN + HALF_WIDTH, HEADER, HALF_WIDTH, PANEL_HEIGHT)
                        : new Bounds(MARGIN, HEADER, PLAN_WIDTH, PANEL_HEIGHT));
        double notesTop = HEADER + panel.height() + LEGEND_HEIGHT;
        Svg svg = new Svg(
                panel.left() + panel.width() + MARGIN,
                notesTop + notes.height(),
                "Floor plan: " + MapText.summary(map));
        drawHeader(svg, map);
        if (solid) {
            new SolidDrawing(svg, new Bounds(MARGIN, HEADER, HALF_WIDTH, PANEL_HEIGHT), map, trueWalls).draw();
        }
        plan.draw(svg, panel, rooms);
        explainPlan(new Legend(svg, MARGIN, notesTop - 58), map);
        explainPath(new Legend(svg, MARGIN, notesTop - 36), map, !trueWalls.isEmpty());
        notes.draw(svg, MARGIN, notesTop);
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

    private static void explainPlan(Legend legend, RoomMap map) {
        FloorPlan plan = map.plan();
        boolean trusted = Figures.hasMargins(map.status());
        legend.stroke(trusted ? "wall" : "wall, not trusted", trusted ? Ink.WALL : Ink.GUESS, 7, 1);
        if (!plan.doorways().isEmpty()) {
            legend.stroke("doorway", Ink.DOORWAY);
        }
        if (!plan.obstacles().isEmpty()) {
            legend.stroke("obstacle", Style.pen(Ink.FURNITURE, 6));
        }
        if (!plan.tentativeWalls().isEmpty() || !plan.rooms().stream().allMatch(Room::closed)) {
            legend.stroke("tentative wall or outline", Ink.TENTATIVE);
        }
        if (trusted) {
            legend.stroke("95% interval, to scale", Ink.WALL, 10, Ink.DOUBT_OPACITY);
        }
    }

    private static void explainPath(Legend legend, RoomMap map, boolean hasTruth) {
        legend.ring("start", Ink.PATH, 5);
        legend.dot("ping", Ink.PATH, 2.5);
        if (!map.rejected().isEmpty()) {
            legend.rejected();
        }
        if (!PathDrawing.goals(map).isEmpty()) {
            legend.ring("go here next", Ink.GO, 7);
        }
        if (hasTruth) {
            legend.stroke("truth", Ink.ACCENT, 3, 0.6);
        }
    }
}
