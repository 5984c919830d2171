package org.omnibat.device.export;

import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.omnibat.device.pipeline.Echogram.Column;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.slam.PredictedEcho;

/**
 * Pings against range, dark where an echo stands out, with the map's predictions on top. A dark track without marks is
 * something that the map misses; marks off any track are a wall that is not there.
 */
public final class EchogramPicture {
    private static final double LEFT = 60;
    private static final double TOP = 72;
    private static final int WIDTH = 880;
    private static final int HEIGHT = 600;

    /** Clutter reaches about this salience, and stays white. */
    private static final double FAINTEST = 2;

    /** From here on an echo is beyond doubt, and black. */
    private static final double DARKEST = 9;

    /** Room above the furthest wall, for its higher-order echoes and for a wall that the map misses. */
    private static final double HEADROOM = 1.4;

    /** Stands in for the furthest wall while the map has none. */
    private static final double USUAL_WALL_METRES = 6;

    private static final double LEAST_RANGE_METRES = 4;

    private final List<Column> columns;
    private final List<List<PredictedEcho>> predictions;
    private final double rangeMetres;
    private final Svg svg = new Svg(LEFT + WIDTH + 24, TOP + HEIGHT + 80, "Echogram: pings against range");

    EchogramPicture(List<Column> columns, IntFunction<List<PredictedEcho>> predictor) {
        this.columns = columns;
        this.predictions =
                columns.stream().map(column -> predictor.apply(column.index())).toList();
        this.rangeMetres = rangeShown();
    }

    public static String svg(Pipeline pipeline) {
        return new EchogramPicture(pipeline.echogram().overview(), pipeline::predictedEchoes).draw();
    }

    String draw() {
        svg.text(LEFT, 34, "Echogram", Ink.HEADLINE);
        svg.text(
                LEFT,
                56,
                "Each wall leaves a dark track. The marks should lie on the tracks. Level lines are the floor, the ceiling or the robot itself.",
                "fill",
                Ink.MUTED);
        String png = "data:image/png;base64," + Base64.getEncoder().encodeToString(GreyPng.encode(pixels()));
        svg.element("image", "x", LEFT, "y", TOP, "width", WIDTH, "height", HEIGHT, "href", png);
        double radius = Math.max(1, Math.min(2.2, 0.25 * WIDTH / columns.size()));
        drawPredictions(echo -> echo.order() > 1, Ink.SKY, 0.6 * radius);
        drawPredictions(echo -> echo.order() == 1, Ink.ACCENT, radius);
        drawRejections();
        svg.group(this::drawAxes, "font-size", 12, "fill", Ink.MUTED);
        Legend legend = new Legend(svg, LEFT, TOP + HEIGHT + 60);
        legend.stroke("heard", Ink.WALL, 3, 1);
        legend.dot("a wall of the map", Ink.ACCENT, 3);
        legend.dot("by way of several surfaces", Ink.SKY, 2);
        legend.rejected();
        return svg.toString();
    }

    private double rangeShown() {
        double heard = columns.stream()
                .map(column -> column.heard().profile())
                .mapToDouble(profile -> profile.stepMetres() * profile.salience().length)
                .max()
                .orElse(0);
        double furthestWall = predictions.stream()
                .flatMap(List::stream)
                .filter(echo -> echo.order() == 1)
                .mapToDouble(PredictedEcho::metres)
                .max()
                .orElse(USUAL_WALL_METRES);
        return Math.max(LEAST_RANGE_METRES, Math.min(heard, HEADROOM * furthestWall));
    }

    /** At the picture's own size, as viewers blur an image that they have to stretch. */
    private byte[][] pixels() {
        byte[][] rows = new byte[HEIGHT][WIDTH];
        for (int row = 0; row < HEIGHT; row++) {
            Arrays.fill(rows[row], grey(0));
            double metres = rangeMetres * (HEIGHT - row - 0.5) / HEIGHT;
            for (int i = 0; i < columns.size(); i++) {
                // A pixel above and below too, so that a track is thick enough to show from under its marks.
                double salience = peak(columns.get(i).heard().profile(), metres, rangeMetres / HEIGHT);
                Arrays.fill(rows[row], i * WIDTH / columns.size(), (i + 1) * WIDTH / columns.size(), grey(salience));
            }
        }
        return rows;
    }

    private static double peak(EchoProfile profile, double metres, double within) {
        int last = Math.min(profile.salience().length - 1, (int) ((metres + within) / profile.stepMetres()));
        double peak = 0;
        for (int i = Math.max(0, (int) ((metres - within) / profile.stepMetres())); i <= last; i++) {
            peak = Math.max(peak, profile.salience()[i]);
        }
        return peak;
    }

    private static byte grey(double salience) {
        double darkness = Math.log(Math.max(salience, FAINTEST) / FAINTEST) / Math.log(DARKEST / FAINTEST);
        return (byte) Math.round(255 * (1 - Math.min(1, darkness)));
    }

    private void drawPredictions(Predicate<PredictedEcho> kind, String colour, double radius) {
        StringBuilder dots = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
            for (PredictedEcho echo : predictions.get(i)) {
                if (kind.test(echo) && echo.metres() < rangeMetres) {
                    dots.append('M')
                            .append(Svg.number(x(i)))
                            .append(' ')
                            .append(Svg.number(y(echo.metres())))
                            .append("h0");
                }
            }
        }
        svg.element("path", "d", dots, Style.pen(colour, 2 * radius));
    }

    private void drawRejections() {
        for (int i = 0; i < columns.size(); i++) {
            if (!columns.get(i).heard().usable()) {
                PathDrawing.cross(svg, x(i), TOP + HEIGHT - 8);
            }
        }
    }

    private void drawAxes() {
        svg.rect(LEFT, TOP, WIDTH, HEIGHT, Style.pen(Ink.MUTED, 1));
        double step = Viewport.roundStep(rangeMetres / 10);
        for (int i = 0; i * step <= rangeMetres; i++) {
            svg.line(LEFT - 4, y(i * step), LEFT, y(i * step), "stroke", Ink.MUTED);
            svg.text(LEFT - 8, y(i * step) + 4, Svg.number(i * step) + " m", "text-anchor", "end");
        }
        int stride = (int) Viewport.roundStep(Math.max(1, columns.size() / 10.0));
        for (int i = 0; i < columns.size(); i += stride) {
            svg.line(x(i), TOP + HEIGHT, x(i), TOP + HEIGHT + 4, "stroke", Ink.MUTED);
            svg.text(x(i), TOP + HEIGHT + 18, String.valueOf(columns.get(i).index()), "text-anchor", "middle");
        }
        svg.text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 36, "ping, in the order of travel", "text-anchor", "middle");
    }

    private double x(int column) {
        return LEFT + WIDTH * (column + 0.5) / columns.size();
    }

    private double y(double metres) {
        return TOP + HEIGHT * (1 - metres / rangeMetres);
    }
}
