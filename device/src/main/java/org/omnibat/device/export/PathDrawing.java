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
        // On a floor plan the rooms come first.
        svg.group(() -> drawTrack(dots), "opacity", map.plan().rooms().isEmpty() ? 1 : 0.35);
        path(map).stream().limit(1).forEach(start -> ring(start, 5.5, Ink.PATH));
        crossOutRejected();
        goals(map).forEach(goal -> ring(goal, 8, Ink.GO));
    }

    private void drawTrack(List<Waypoint> dots) {
        if (Figures.hasMargins(map.status())) {
            svg.group(() -> dots.forEach(this::uncertainty), Ink.UNCERTAINTY);
        }
        view.polyline(svg, path(map), Style.pen(Ink.PATH, 1.2).opacity(0.7));
        svg.group(() -> dots.forEach(dot -> view.circle(svg, dot.position(), 1.8)), Style.fill(Ink.PATH));
    }

    private void ring(Vector3 at, double radius, String colour) {
        svg.group(() -> view.circle(svg, at, radius), "fill", "#fff", "stroke", colour, "stroke-width", 2.5);
    }

    private void uncertainty(Waypoint waypoint) {
        double radius = view.pixels(Figures.SIGMAS_95 * waypoint.sigma());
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
        Style pen = Style.pen(Ink.REJECTED, 1.8);
        svg.line(x - CROSS_PIXELS, y - CROSS_PIXELS, x + CROSS_PIXELS, y + CROSS_PIXELS, pen);
        svg.line(x - CROSS_PIXELS, y + CROSS_PIXELS, x + CROSS_PIXELS, y - CROSS_PIXELS, pen);
    }
}
