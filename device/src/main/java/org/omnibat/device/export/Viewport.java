package org.omnibat.device.export;

import java.util.List;
import java.util.function.UnaryOperator;
import org.omnibat.slam.Vector3;

/** Puts points in metres on a panel of a picture, to one scale in both directions. */
final class Viewport {
    /** Keeps a lone point or a tiny path from being blown up without end. */
    private static final double MARGIN_METRES = 0.1;

    private static final double MOST_PIXELS_PER_METRE = 250;

    /** Text that is steeper than this reads upward, whichever way its wall leans. */
    private static final double UPRIGHT_DEGREES = 80;

    private final Bounds panel;
    private final UnaryOperator<Vector3> projection;
    private final Vector3 centre;
    private final double pixelsPerMetre;

    /** The panel is in pixels with y downward; {@code content}, once projected, stays {@code padding} inside it. */
    Viewport(Bounds panel, double padding, List<Vector3> content, UnaryOperator<Vector3> projection) {
        Bounds shown = Bounds.around(content.stream().map(projection).toList(), MARGIN_METRES);
        this.panel = panel;
        this.projection = projection;
        this.centre = shown.centre();
        this.pixelsPerMetre = Math.min(
                MOST_PIXELS_PER_METRE,
                Math.min(
                        (panel.width() - 2 * padding) / shown.width(),
                        (panel.height() - 2 * padding) / shown.height()));
    }

    /** The least of 1, 2, 5, 10 and so on, or of their tenths, that is at least this large. */
    static double roundStep(double least) {
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }

    Bounds panel() {
        return panel;
    }

    double metres(double pixels) {
        return pixels / pixelsPerMetre;
    }

    double pixels(double metres) {
        return metres * pixelsPerMetre;
    }

    double x(Vector3 point) {
        return panel.centre().x() + pixels(projection.apply(point).x() - centre.x());
    }

    double y(Vector3 point) {
        return panel.centre().y() - pixels(projection.apply(point).y() - centre.y());
    }

    Vector3 pixel(Vector3 point) {
        return new Vector3(x(point), y(point), 0);
    }

    String points(List<Vector3> points) {
        return Svg.points(
                points.stream().map(point -> new double[] {x(point), y(point)}).toList());
    }

    void line(Svg svg, Vector3 from, Vector3 to, Object... attributes) {
        svg.line(x(from), y(from), x(to), y(to), attributes);
    }

    void polyline(Svg svg, List<Vector3> points, Style style) {
        svg.element("polyline", "points", points(points), style);
    }

    void polygon(Svg svg, List<Vector3> corners, Style style) {
        svg.element("polygon", "points", points(corners), style);
    }

    void circle(Svg svg, Vector3 at, double radiusPixels) {
        svg.element("circle", "cx", x(at), "cy", y(at), "r", radiusPixels);
    }

    /** Text centred on a point and running along a direction, never upside down. */
    void label(Svg svg, Vector3 at, Vector3 along, String text, Object... attributes) {
        Vector3 ahead = at.plus(along);
        double slope = Math.toDegrees(Math.atan((y(ahead) - y(at)) / (x(ahead) - x(at))));
        double degrees = slope > UPRIGHT_DEGREES ? slope - 180 : slope;
        String place =
                "translate(" + Svg.number(x(at)) + " " + Svg.number(y(at)) + ") rotate(" + Svg.number(degrees) + ")";
        svg.group(() -> svg.text(0, 4, text, attributes), "transform", place, "text-anchor", "middle");
    }
}
