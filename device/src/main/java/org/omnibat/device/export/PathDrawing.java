package org.omnibat.device.export;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/** Draws where the robot went, how sure that is, and where it should go next. */
record PathDrawing(Svg svg, Viewport view, RoomMap map) {
    /** More dots than this run together into a smear. */
    private static final int MOST_DOTS = 400;

    private static final double CROSS_PIXELS = 4;

    static List<Vector3> path(RoomMap map) {
        return map.waypoints().stream().map(Waypoint::position).toList();
    }

    static List<Vector3> goals(RoomMap map) {
        return map.advice().stream().map(Advice::goTo).filter(Objects::nonNull).toList();
    }

    void draw() {
        int stride = 1 + map.waypoints().size() / MOST_DOTS;
        List<Waypoint> dots = IntStream.iterate(0, i -> i < map.waypoints().size(), i -> i + stride)
                .mapToObj(map.waypoints()::get)
                .toList();
        svg.group(() -> dots.forEach(this::uncertainty), "fill", Ink.DOUBT, "opacity", 0.25);
        svg.element(
                "polyline",
                "points",
                view.points(path(map)),
                "fill",
                "none",
                "stroke",
                Ink.PATH,
                "stroke-width",
                1.5,
                "stroke-linejoin",
                "round",
                "opacity",
                0.7);
        svg.group(() -> dots.forEach(dot -> view.circle(svg, dot.position(), 2.2)), "fill", Ink.PATH);
        svg.group(
                () -> path(map).stream().limit(1).forEach(start -> view.circle(svg, start, 5.5)),
                "fill",
                "#fff",
                "stroke",
                Ink.PATH,
                "stroke-width",
                2.5);
        svg.group(this::crossOutRejected, "stroke", Ink.REJECTED, "stroke-width", 1.8);
        svg.group(
                () -> goals(map).forEach(goal -> view.circle(svg, goal, 8)),
                "fill",
                Ink.GO,
                "fill-opacity",
                0.2,
                "stroke",
                Ink.GO,
                "stroke-width",
                2);
    }

    void drawTruth(List<Vector3> truth) {
        svg.element(
                "polyline",
                "points",
                view.points(truth),
                "fill",
                "none",
                "stroke",
                Ink.ACCENT,
                "stroke-width",
                6,
                "stroke-linejoin",
                "round",
                "stroke-linecap",
                "round",
                "opacity",
                0.35);
    }

    private void uncertainty(Waypoint waypoint) {
        double radius = view.pixels(MapPicture.SIGMAS_SHOWN * waypoint.sigma());
        if (radius > 0) {
            view.circle(svg, waypoint.position(), Math.min(radius, MapPicture.MOST_DOUBT_PIXELS));
        }
    }

    private void crossOutRejected() {
        Set<String> rejected = map.rejected().stream().map(Rejection::id).collect(Collectors.toSet());
        for (Waypoint waypoint : map.waypoints()) {
            if (rejected.contains(waypoint.id())) {
                cross(svg, view.x(waypoint.position()), view.y(waypoint.position()));
            }
        }
    }

    static void cross(Svg svg, double x, double y) {
        svg.line(x - CROSS_PIXELS, y - CROSS_PIXELS, x + CROSS_PIXELS, y + CROSS_PIXELS);
        svg.line(x - CROSS_PIXELS, y + CROSS_PIXELS, x + CROSS_PIXELS, y - CROSS_PIXELS);
    }
}
