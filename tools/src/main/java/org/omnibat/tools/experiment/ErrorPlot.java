package org.omnibat.tools.experiment;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.omnibat.device.export.Svg;

/** Draws noise sweeps side by side: measured errors as marks, and their bounds as lines. */
final class ErrorPlot {
    private static final double PANEL_WIDTH = 440;
    private static final double HEIGHT = 400;
    private static final double LEFT = 62;
    private static final double TOP = 66;
    private static final double PLOT_WIDTH = 350;
    private static final double PLOT_HEIGHT = 280;
    private static final double TICK_METRES = 0.1;
    private static final double MOST_SIGMA = (NoiseSweep.LEVELS - 1) * NoiseSweep.SIGMA_STEP_METRES;
    private static final String INK = "#1e293b";
    private static final String VERTEX = "#2563eb";
    private static final String WAYPOINT = "#dc2626";

    private final Svg svg;
    private final NoiseSweep sweep;
    private final double left;
    private final double tick;
    private final int ticks;

    private ErrorPlot(Svg svg, NoiseSweep sweep, double left) {
        this.svg = svg;
        this.sweep = sweep;
        this.left = left;
        double most = sweep.levels().stream()
                .mapToDouble(
                        level -> Math.max(level.mean().vertex(), level.bound().vertex()))
                .max()
                .orElseThrow();
        tick = TICK_METRES * Math.ceil(most);
        ticks = (int) Math.ceil(most / tick);
    }

    static String svg(List<NoiseSweep> sweeps) {
        String title = "Mean error against noise (simulated)";
        Svg svg = new Svg(PANEL_WIDTH * sweeps.size(), HEIGHT, title);
        svg.text(26, 28, title, "font-size", 17, "font-weight", "bold", "fill", INK);
        for (int k = 0; k < sweeps.size(); k++) {
            new ErrorPlot(svg, sweeps.get(k), k * PANEL_WIDTH + LEFT).draw();
        }
        return svg.toString();
    }

    private void draw() {
        String caption =
                sweep.dimension() + "D, " + sweep.levels().get(0).trials() + " trials a point; error in metres";
        svg.text(left, TOP - 12, caption, "font-weight", "bold", "fill", INK);
        drawAxes();
        drawSeries(Errors::vertex, VERTEX, "room vertices", 0);
        drawSeries(Errors::waypoint, WAYPOINT, "waypoints", 1);
        svg.line(left + 10, legendY(2), left + 30, legendY(2), "stroke", INK);
        svg.text(left + 36, legendY(2) + 4, "Cramér–Rao bound", "fill", INK);
    }

    private void drawAxes() {
        for (int k = 0; k <= ticks; k++) {
            svg.line(x(0), y(k * tick), x(MOST_SIGMA), y(k * tick), "stroke", k == 0 ? INK : "#e2e8f0");
            svg.text(x(0) - 8, y(k * tick) + 4, Svg.number(k * tick), "text-anchor", "end", "fill", INK);
        }
        for (int k = 0; k < NoiseSweep.LEVELS; k += 2) {
            double sigma = sweep.levels().get(k).sigma();
            svg.text(x(sigma), y(0) + 18, Svg.number(sigma), "text-anchor", "middle", "fill", INK);
        }
        svg.text(x(MOST_SIGMA / 2), y(0) + 38, "σ of a distance, in metres", "text-anchor", "middle", "fill", INK);
    }

    private void drawSeries(ToDoubleFunction<Errors> which, String colour, String meaning, int legendRow) {
        Errors lastBound = sweep.levels().get(NoiseSweep.LEVELS - 1).bound();
        svg.line(x(0), y(0), x(MOST_SIGMA), y(which.applyAsDouble(lastBound)), "stroke", colour);
        for (NoiseSweep.Level level : sweep.levels()) {
            mark(x(level.sigma()), y(which.applyAsDouble(level.mean())), colour);
        }
        mark(left + 20, legendY(legendRow), colour);
        svg.text(left + 36, legendY(legendRow) + 4, meaning, "fill", INK);
    }

    /** Circles for the vertices and squares for the waypoints, as in the paper. */
    private void mark(double x, double y, String colour) {
        int rounding = colour.equals(VERTEX) ? 4 : 0;
        svg.element("rect", "x", x - 4, "y", y - 4, "width", 8, "height", 8, "rx", rounding, "fill", colour);
    }

    private static double legendY(int row) {
        return TOP + 14 + 18 * row;
    }

    private double x(double sigma) {
        return left + PLOT_WIDTH * sigma / MOST_SIGMA;
    }

    private double y(double metres) {
        return TOP + PLOT_HEIGHT * (1 - metres / (ticks * tick));
    }
}
