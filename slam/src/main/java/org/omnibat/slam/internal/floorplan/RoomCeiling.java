package org.omnibat.slam.internal.floorplan;

import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Testimony;

/**
 * The ceiling of a room, as far as its walls confirm it.
 *
 * @param headroom its height above the device; NaN unless the walls were heard by way of it
 * @param height from floor to ceiling, or NaN
 */
public record RoomCeiling(double headroom, double height) {
    public static final RoomCeiling UNHEARD = new RoomCeiling(Double.NaN, Double.NaN);

    /** A steady echo is a ceiling when at least this share of the walls' peaks came by way of it. */
    private static final double LEAST_OVERHEAD_SHARE = 0.1;

    /** A steady echo this near to the distance between two facing walls is their flutter. */
    private static final double SAME_METRES = 0.01;

    static RoomCeiling over(Testimony testimony) {
        Ring ring = testimony.ring;
        List<Testimony.Report> heard = IntStream.range(0, ring.size())
                .mapToObj(testimony::ofWall)
                .flatMap(List::stream)
                .filter(report -> report.peak() != null)
                .toList();
        List<Levels> levels = heard.stream()
                .filter(report -> Objects.requireNonNull(report.peak()).overhead())
                .map(report -> report.listener().evidence().levels())
                .toList();
        if (levels.size() <= LEAST_OVERHEAD_SHARE * heard.size()) {
            return UNHEARD;
        }
        double headroom = median(levels, Levels::headroom);
        double height = median(levels, Levels::height);
        return isFlutter(headroom, ring) && (Double.isNaN(height) || isFlutter(height, ring))
                ? UNHEARD
                : new RoomCeiling(headroom, height);
    }

    public boolean isHeard() {
        return !Double.isNaN(headroom);
    }

    private static boolean isFlutter(double metres, Ring ring) {
        return IntStream.range(0, ring.size())
                .filter(side -> ring.facing(side) >= 0)
                .mapToDouble(
                        side -> ring.plane(ring.facing(side)).distanceFrom(ring.pointOn(side, ring.length(side) / 2)))
                .anyMatch(apart -> Math.abs(apart - metres) < SAME_METRES);
    }

    private static double median(List<Levels> levels, ToDoubleFunction<Levels> value) {
        return levels.stream().mapToDouble(value).sorted().toArray()[levels.size() / 2];
    }
}
