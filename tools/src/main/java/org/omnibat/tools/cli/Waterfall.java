package org.omnibat.tools.cli;

import java.util.Locale;
import java.util.stream.Collectors;
import org.omnibat.device.listen.Surfaces;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.PingEchoes;

/**
 * An echogram for an 80-column terminal: a line for each ping, with range running to the right, so that a wall which
 * comes nearer draws a slope. It needs no cursor movement, and reads the same in a file.
 */
final class Waterfall {
    private static final int CELLS_PER_METRE = 10;
    private static final int METRES = 5;
    private static final int CELLS = CELLS_PER_METRE * METRES + 1;

    /** The scale is repeated before it scrolls out of a small window. */
    private static final int LINES_PER_SCALE = 20;

    /** The first mark stands for this salience, and each further one for this many times the last. */
    private static final String MARKS = ".:+#";

    private static final double FAINTEST_SALIENCE = 3;
    private static final double SALIENCE_STEP = 1.6;

    /** A fainter echo, however clear, is the fringe of the direct sound. */
    private static final double FAINTEST_STRENGTH = 0.04;

    private int lines;

    /** The next line, now and then after a line with the scale. */
    String next(PingEchoes ping) {
        String line = ping.usable() ? row(nearest(ping), '|' + marks(ping)) : "rejected: " + ping.problem();
        return lines++ % LINES_PER_SCALE == 0 ? row("nearest surfaces (m)", scale()) + "\n" + line : line;
    }

    private static String row(String figures, String picture) {
        return String.format(Locale.ROOT, "%-24s%s", figures, picture).stripTrailing();
    }

    private static String nearest(PingEchoes ping) {
        String ranges = Surfaces.nearest(ping).stream()
                .map(range -> String.format(Locale.ROOT, "%5.2f", range))
                .collect(Collectors.joining(" "));
        return ranges.isEmpty() ? " none is clear" : ranges;
    }

    /** From the first cell after the device's own. */
    private static String marks(PingEchoes ping) {
        int[] grades = new int[CELLS];
        for (Echo echo : ping.echoes()) {
            int cell = (int) Math.round(echo.range() * CELLS_PER_METRE);
            int grade = 1 + (int) Math.floor(Math.log(echo.salience() / FAINTEST_SALIENCE) / Math.log(SALIENCE_STEP));
            if (cell < CELLS && echo.strength() >= FAINTEST_STRENGTH) {
                grades[cell] = Math.max(grades[cell], Math.min(grade, MARKS.length()));
            }
        }
        StringBuilder marks = new StringBuilder();
        for (int cell = 1; cell < CELLS; cell++) {
            marks.append(grades[cell] == 0 ? ' ' : MARKS.charAt(grades[cell] - 1));
        }
        return marks.toString();
    }

    private static String scale() {
        StringBuilder scale = new StringBuilder();
        for (int metre = 0; metre < METRES; metre++) {
            scale.append(metre).append("-".repeat(CELLS_PER_METRE - 1));
        }
        return scale.append(METRES).append(" m").toString();
    }
}
