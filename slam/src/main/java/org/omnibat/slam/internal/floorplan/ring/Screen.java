package org.omnibat.slam.internal.floorplan.ring;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.mapping.Squareness;

/**
 * A well-heard segment that reaches the ceiling. No room holds one in its midst, unless it is a tall cupboard: it is the
 * partition to the next room, or a step in the outline.
 *
 * @param heardFrom the middle of the places that heard it
 */
public record Screen(Plane plane, Vector3 middle, Vector3 heardFrom, double length, int sightings) {
    /** A wall is heard by the ceiling at more than this share of the usual rate, and a wardrobe by chance at less. */
    private static final double LEAST_OVERHEAD_SHARE = 0.8;

    /** A shorter track, and a skew one twice as long, may be the echo of a corner. */
    private static final int FEWEST_SIGHTINGS = 8;

    /** A segment this near to the outline is that wall, or the echo of its corner. */
    private static final double MARGIN_METRES = 0.15;

    /** Furniture stands with its back to a wall, to within about 25°. */
    private static final double BACKING_COSINE = 0.9;

    /** The ends of a face are heard from a little beyond them. */
    private static final double OVERHANG_METRES = 0.25;

    /** With no ceiling to tell walls from furniture by, only length does. */
    public static List<Screen> among(List<Segment> segments, List<Listener> listeners) {
        Map<Integer, Listener> byKeyframe =
                listeners.stream().collect(Collectors.toMap(Listener::keyframe, listener -> listener));
        List<Screen> screens = new ArrayList<>();
        for (Segment segment : segments) {
            List<Listener> heard = segment.sightings().stream()
                    .map(sighting -> byKeyframe.get(sighting.keyframe()))
                    .filter(Objects::nonNull)
                    .toList();
            if (heard.size() >= FEWEST_SIGHTINGS) {
                double length = segment.end() - segment.start();
                boolean tall = heard.get(0).evidence().hearsCeiling()
                        ? segment.sightings().stream()
                                        .filter(sighting -> sighting.peak().overhead())
                                        .count()
                                >= LEAST_OVERHEAD_SHARE
                                        * heard.get(0).evidence().ceilingChance()
                                        * segment.count()
                        : length > Building.LONGEST_FURNITURE_METRES + OVERHANG_METRES;
                Spread from = Spread.of(heard.stream().map(Listener::place).toList(), 2);
                if (tall && from.narrowest() > WallTrust.MIRROR_METRES) {
                    screens.add(new Screen(
                            segment.plane(), segment.plane().foot(from.centre()), from.centre(), length, heard.size()));
                }
            }
        }
        return screens;
    }

    public boolean contradicts(Ring ring) {
        if (!ring.contains(middle) || !ring.contains(heardFrom) || ring.distanceFrom(middle) < MARGIN_METRES) {
            return false;
        }
        boolean aligned = false;
        for (int side = 0; side < ring.size(); side++) {
            Plane wall = ring.plane(side);
            double cosine = wall.cosineTo(plane);
            if (cosine > BACKING_COSINE
                    && Math.abs(wall.distanceFrom(middle)) < Building.DEEPEST_FURNITURE_METRES
                    && length < Building.LONGEST_FURNITURE_METRES + OVERHANG_METRES
                    && !ring.isOpen(side)) {
                return false;
            }
            aligned |= Math.abs(cosine) > Math.cos(6 * Squareness.BUILT_RADIANS);
        }
        return aligned || sightings >= 2 * FEWEST_SIGHTINGS;
    }
}
