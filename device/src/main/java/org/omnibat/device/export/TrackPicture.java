package org.omnibat.device.export;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** A track on the plan that it was located in. Its line breaks where the robot was lost. */
public final class TrackPicture {
    private static final double MARGIN = 24;
    private static final double HEADER = 56;
    private static final double LEGEND_HEIGHT = 56;
    private static final double PLAN_WIDTH = 792;
    private static final double PLAN_HEIGHT = 540;

    /** More dots than this run together into a smear. */
    private static final int MOST_DOTS = 400;

    private TrackPicture() {}

    /** The names are by room id. */
    public static String svg(Track track, RoomMap map, Map<String, String> roomNames) {
        RoomMap bare = withoutSurvey(map);
        PlanDrawing plan = new PlanDrawing(bare, List.of(), List.of());
        Bounds panel = plan.grown(new Bounds(MARGIN, HEADER, PLAN_WIDTH, PLAN_HEIGHT));
        double bottom = HEADER + panel.height() + LEGEND_HEIGHT;
        Svg svg = new Svg(panel.width() + 2 * MARGIN, bottom, "Track: " + track.summary());
        svg.text(MARGIN, 39, track.summary() + "; status: " + track.status(), Ink.HEADLINE);
        Viewport view = plan.draw(svg, panel, RoomWords.of(bare, roomNames));
        int stride = 1 + track.locations().size() / MOST_DOTS;
        for (Track.Stretch stretch : track.stretches()) {
            if (stretch.located()) {
                draw(
                        svg,
                        view,
                        stretch.ids().stream()
                                .map(track.locations()::get)
                                .filter(Objects::nonNull)
                                .map(at -> at.pose().position())
                                .toList(),
                        stride);
            }
        }
        Legend legend = new Legend(svg, MARGIN, bottom - MARGIN);
        legend.ring("found", Ink.GO, 5);
        legend.dot("ping", Ink.PATH, 2.5);
        legend.ring("last located", Ink.ACCENT, 5);
        return svg.toString();
    }

    private static void draw(Svg svg, Viewport view, List<Vector3> places, int stride) {
        view.polyline(svg, places, Style.pen(Ink.PATH, 1.2).opacity(0.7));
        svg.group(
                () -> IntStream.iterate(0, i -> i < places.size(), i -> i + stride)
                        .forEach(i -> view.circle(svg, places.get(i), 1.8)),
                Style.fill(Ink.PATH));
        svg.group(() -> view.circle(svg, places.get(0), 5.5), Style.pen(Ink.GO, 2.5));
        svg.group(() -> view.circle(svg, places.get(places.size() - 1), 5.5), Style.pen(Ink.ACCENT, 2.5));
    }

    /** The path and the advice of the survey that made the map would be taken for the track's. */
    private static RoomMap withoutSurvey(RoomMap map) {
        return new RoomMap(
                map.status(),
                map.dimension(),
                map.frame(),
                map.walls(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                map.height(),
                null,
                map.plan(),
                List.of());
    }
}
