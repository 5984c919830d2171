package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.RoomMap;

/** What stands under a plan: the table of its rooms, the warnings, and what to do next. */
final class PlanNotes {
    private static final double LINE_PIXELS = 20;
    private static final int LINE_LETTERS = 110;
    private static final int MOST_TITLE_LETTERS = 36;

    /** The right edges of the columns of figures, in pixels. */
    private static final int[] COLUMNS = {430, 570, 720};

    private record Line(String text, String colour) {}

    private final List<RoomWords> rooms;
    private final List<Line> lines = new ArrayList<>();

    PlanNotes(RoomMap map, List<RoomWords> rooms) {
        this.rooms = rooms;
        if (Figures.hasMargins(map.status())
                && (rooms.stream().anyMatch(RoomWords::sure)
                        || map.walls().stream().anyMatch(wall -> wall.lengthSigma() != null))) {
            add("Each ± is the 95% interval of the number before it. Walls' thickness is not measured.", Ink.MUTED);
        }
        map.warnings().forEach(warning -> add("Warning (" + warning.kind() + "): " + warning.text(), Ink.WARY));
        MapText.nextSteps(map, rooms).forEach(step -> add("Next: " + step, Ink.WALL));
    }

    double height() {
        return LINE_PIXELS * (tableLines() + lines.size());
    }

    void draw(Svg svg, double left, double top) {
        if (!rooms.isEmpty()) {
            drawRow(svg, left, top, Ink.SMALL_PRINT, List.of("Room", "Length", "Width", "Area"));
        }
        for (int i = 0; i < rooms.size(); i++) {
            RoomWords words = rooms.get(i);
            boolean closed = words.room().closed();
            String title = Svg.shortened(words.title(), MOST_TITLE_LETTERS) + (closed ? "" : ", not closed");
            drawRow(
                    svg,
                    left,
                    top + LINE_PIXELS * (i + 1),
                    Style.fill(closed ? Ink.WALL : Ink.MUTED),
                    List.of(title, words.length(), words.width(), words.area()));
        }
        for (int i = 0; i < lines.size(); i++) {
            svg.text(left, top + LINE_PIXELS * (tableLines() + i), lines.get(i).text, Style.fill(lines.get(i).colour));
        }
    }

    /** With its heading, and half a line of space under it. */
    private double tableLines() {
        return rooms.isEmpty() ? 0 : rooms.size() + 1.5;
    }

    private static void drawRow(Svg svg, double left, double y, Style style, List<String> cells) {
        svg.text(left, y, cells.get(0), style);
        for (int i = 0; i < COLUMNS.length; i++) {
            svg.text(left + COLUMNS[i], y, cells.get(i + 1), style.flushRight());
        }
        svg.line(left, y + 6, left + COLUMNS[COLUMNS.length - 1], y + 6, "stroke", Ink.GRID);
    }

    private void add(String text, String colour) {
        String rest = text;
        while (rest.length() > LINE_LETTERS && rest.lastIndexOf(' ', LINE_LETTERS) > 0) {
            int space = rest.lastIndexOf(' ', LINE_LETTERS);
            lines.add(new Line(rest.substring(0, space), colour));
            rest = rest.substring(space + 1);
        }
        lines.add(new Line(rest, colour));
    }
}
