package org.omnibat.slam.internal.floorplan;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.graph.Segment;

/** Furniture stands with its back to a wall, so its face vouches for the wall that it hides. */
final class Backing {
    /** Such a face is parallel to the wall within about 5°, and at least as far from it as a shelf is deep. */
    private static final double PARALLEL_COSINE = 0.996;

    private static final double SHALLOWEST_METRES = 0.15;

    /** A shorter track may be chance. */
    private static final int FEWEST_SIGHTINGS = 6;

    private Backing() {}

    /** The places along a side at which such faces were heard. */
    static DoubleStream along(int side, Testimony testimony, List<Segment> segments) {
        Ring ring = testimony.ring;
        Plane wall = ring.plane(side);
        Map<Integer, Vector3> places =
                testimony.members.stream().collect(Collectors.toMap(Listener::keyframe, Listener::place));
        return segments.stream()
                .filter(face -> face.plane().cosineTo(wall) > PARALLEL_COSINE)
                .map(face -> face.sightings().stream()
                        .filter(sighting -> sighting.peak().direct())
                        .map(sighting -> places.get(sighting.keyframe()))
                        .filter(Objects::nonNull)
                        .map(face.plane()::foot)
                        .filter(point -> wall.distanceFrom(point) > SHALLOWEST_METRES
                                && wall.distanceFrom(point) < Building.DEEPEST_FURNITURE_METRES
                                && ring.contains(point))
                        .toList())
                .filter(points -> points.size() >= FEWEST_SIGHTINGS)
                .flatMapToDouble(points -> points.stream().mapToDouble(point -> ring.along(side, point)))
                .filter(along -> along >= 0 && along <= ring.length(side));
    }
}
