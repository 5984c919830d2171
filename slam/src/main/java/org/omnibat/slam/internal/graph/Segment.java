package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * A wall of a graph, as far as it was heard.
 *
 * @param sightings its own, in the order of travel; never empty
 * @param start the least of its heard points along the plane's direction
 */
public record Segment(int wall, Plane plane, List<Sighting> sightings, double start, double end) {
    /** Every wall that has sightings of its own, in the order of their indices. */
    public static List<Segment> allOf(Values values, List<Sighting> sightings) {
        Map<Integer, List<Sighting>> byWall = new TreeMap<>();
        sightings.stream()
                .filter(sighting -> sighting.reflector().isWall())
                .sorted(Comparator.comparingInt(Sighting::keyframe))
                .forEach(sighting -> byWall.computeIfAbsent(sighting.reflector().first(), wall -> new ArrayList<>())
                        .add(sighting));
        List<Segment> segments = new ArrayList<>();
        byWall.forEach((wall, own) -> {
            Plane plane = values.plane(wall);
            var span = own.stream()
                    .mapToDouble(sighting -> plane.along().dot(values.place(sighting.keyframe())))
                    .summaryStatistics();
            segments.add(new Segment(wall, plane, own, span.getMin(), span.getMax()));
        });
        return segments;
    }

    /** Where it lies once the keyframes that heard it have moved from some poses to others. */
    public Segment carried(List<Pose> from, List<Pose> to) {
        Transform change = Transform.fitting(
                sightings.stream()
                        .map(sighting -> from.get(sighting.keyframe()))
                        .toList(),
                sightings.stream().map(sighting -> to.get(sighting.keyframe())).toList());
        Plane moved = change.apply(plane);
        double shift = moved.along().dot(change.apply(at(start))) - start;
        return new Segment(wall, moved, sightings, start + shift, end + shift);
    }

    public int count() {
        return sightings.size();
    }

    public int firstKeyframe() {
        return sightings.get(0).keyframe();
    }

    public int lastKeyframe() {
        return sightings.get(count() - 1).keyframe();
    }

    /** Whether it was mostly heard by way of the ceiling, as furniture is not. */
    public boolean isOverhead() {
        return 2
                        * sightings.stream()
                                .filter(sighting -> sighting.peak().overhead())
                                .count()
                > count();
    }

    /** The point of an upright wall at some place along it. */
    public Vector3 at(double along) {
        return plane.foot(plane.along().times(along));
    }
}
