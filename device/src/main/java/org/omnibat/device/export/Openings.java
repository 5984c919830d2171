package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.Vector3;

/**
 * A map's walls run on over their doorways. This cuts them as they are at the floor.
 *
 * @param solid the stretches of wall that are in the way
 * @param gaps the stretches that a doorway takes
 */
record Openings(List<Side> solid, List<Side> gaps) {
    /** A doorway may lie on either face of its wall, and walls inside a home are thinner than this. */
    private static final double THICKEST_WALL_METRES = 0.35;

    /** The cosine of 25°. A doorway's sides are less well known than its wall, but it never runs across that. */
    private static final double LEAST_ALIGNMENT = 0.9;

    static Openings of(List<Side> sides, List<Doorway> doorways) {
        List<Side> solid = new ArrayList<>();
        List<Side> gaps = new ArrayList<>();
        for (Side side : sides) {
            List<Span> spans = doorways.stream()
                    .filter(doorway -> pierces(doorway, side))
                    .map(doorway -> Span.of(doorway, side))
                    .filter(span -> span.start < span.end)
                    .sorted(Comparator.comparingDouble(Span::start))
                    .toList();
            double reached = 0;
            for (Span span : spans) {
                if (span.start > reached) {
                    solid.add(side.part(reached, span.start));
                }
                gaps.add(side.part(span.start, span.end));
                reached = Math.max(reached, span.end);
            }
            if (reached < side.length()) {
                solid.add(side.part(reached, side.length()));
            }
        }
        return new Openings(solid, gaps);
    }

    private static boolean pierces(Doorway doorway, Side side) {
        Vector3 across = TopView.flat(doorway.to().minus(doorway.from()));
        Vector3 middle = doorway.from().plus(across.times(0.5));
        return Math.abs(across.dot(side.along())) > LEAST_ALIGNMENT * across.length()
                && Math.abs(middle.minus(side.from()).dot(side.outward())) < THICKEST_WALL_METRES;
    }

    /** In metres from the start of a wall, and within it. */
    private record Span(double start, double end) {
        static Span of(Doorway doorway, Side side) {
            double one = side.abreast(doorway.from());
            double other = side.abreast(doorway.to());
            return new Span(Math.max(0, Math.min(one, other)), Math.min(side.length(), Math.max(one, other)));
        }
    }
}
