package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;

/** The walls that a window has accepted, and what they mean for the next: they hide it, and make corners with it. */
final class KnownWalls {
    /** A wall hides what lies this much behind it, and goes on this far beyond where it was heard. */
    private static final double BEHIND_METRES = 0.05;

    private static final double OVERHANG_METRES = 0.1;

    /** Walls whose normals have a smaller cosine than this, about 3° from square, may make a corner. */
    private static final double SQUARE_COSINE = 0.05;

    private final Window window;
    private final boolean hasCeiling;
    private final List<Screen> screens = new ArrayList<>();

    /** A wall that reaches the ceiling: the keyframes that heard it, and how far along it they were. */
    private record Screen(int wall, int first, int last, double start, double end) {
        boolean isHeardFrom(int keyframe) {
            return keyframe >= first && keyframe <= last;
        }
    }

    KnownWalls(Window window, boolean hasCeiling) {
        this.window = window;
        this.hasCeiling = hasCeiling;
    }

    /** Furniture is left out, since sound passes over it. */
    void add(int wall, List<Sighting> sightings) {
        if (!hasCeiling
                || 2
                                * sightings.stream()
                                        .filter(sighting -> sighting.peak().overhead())
                                        .count()
                        > sightings.size()) {
            Vector3 along = planeOf(wall).along();
            var keyframes = sightings.stream().mapToInt(Sighting::keyframe).summaryStatistics();
            var span = sightings.stream()
                    .mapToDouble(sighting -> along.dot(window.place(sighting.keyframe())))
                    .summaryStatistics();
            screens.add(new Screen(
                    wall,
                    keyframes.getMin(),
                    keyframes.getMax(),
                    span.getMin() - OVERHANG_METRES,
                    span.getMax() + OVERHANG_METRES));
        }
    }

    boolean hide(Plane plane, int keyframe) {
        Vector3 place = window.place(keyframe);
        for (Screen screen : screens) {
            Plane wall = planeOf(screen.wall);
            double cosine = wall.cosineTo(plane);
            if (screen.isHeardFrom(keyframe) && cosine > 0) {
                double way = wall.distanceFrom(place) / cosine;
                double along = wall.along().dot(place) + way * wall.along().dot(plane.normal());
                if (way > 0
                        && way < plane.distanceFrom(place) - BEHIND_METRES
                        && along > screen.start
                        && along < screen.end) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds the corners that a new wall makes with those that are square to it and are heard from a keyframe. */
    void addCorners(Plane plane, int index, int keyframe, List<Reflector> corners) {
        for (Screen screen : screens) {
            Plane wall = planeOf(screen.wall);
            if (screen.isHeardFrom(keyframe)
                    && Math.abs(wall.cosineTo(plane)) < SQUARE_COSINE
                    && wall.distanceFrom(window.place(keyframe)) > 0) {
                corners.add(new Reflector(screen.wall, index));
            }
        }
    }

    /** The walls that others may be square to: the best, and the best that is not square to that. None in 3D. */
    List<Integer> references() {
        if (window.dimension == 3 || screens.isEmpty()) {
            return List.of();
        }
        int best = screens.get(0).wall;
        Stream<Integer> skew = screens.stream()
                .map(Screen::wall)
                .filter(wall -> Math.abs(Squareness.miss(
                                planeOf(wall).normal(), planeOf(best).normal()))
                        > 3 * Squareness.BUILT_RADIANS);
        return Stream.concat(Stream.of(best), skew.limit(1)).toList();
    }

    private Plane planeOf(int wall) {
        return window.landmarks().planes().get(wall);
    }
}
