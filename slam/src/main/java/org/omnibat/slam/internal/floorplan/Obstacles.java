package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;

/** The segments that stand inside a room at the height of the device, and are none of its walls. */
final class Obstacles {
    /** Further away, furniture is fainter than the ghosts of the walls. */
    private static final double FARTHEST_METRES = 2.5;

    /** Nearer than this, the echoes of the floor and the chassis pass for a face beside the path. */
    private static final double NEAREST_METRES = 0.4;

    private static final int FEWEST_SIGHTINGS = 6;

    /** A segment this near to a wall is that wall, or its skirting. */
    private static final double SAME_METRES = 0.06;

    /** Heard from a straighter stretch of path than this, a face may be on the other side. */
    private static final double STRAIGHT_METRES = 0.025;

    /** No robot passes nearer to a face than this, so one that the path touches is a ghost. */
    private static final double CLEARANCE_METRES = 0.12;

    /** Sightings further apart than this along a plane are of two things. */
    private static final double GAP_METRES = 0.5;

    private Obstacles() {}

    /** Each face by its two ends. */
    static List<List<Vector3>> in(Testimony testimony, List<Segment> segments) {
        Ring ring = testimony.ring;
        Map<Integer, Vector3> places =
                testimony.members.stream().collect(Collectors.toMap(Listener::keyframe, Listener::place));
        List<List<Vector3>> faces = new ArrayList<>();
        for (Segment segment : segments) {
            Vector3 normal = segment.plane().normal();
            List<Sighting> own = segment.sightings().stream()
                    .filter(sighting -> places.containsKey(sighting.keyframe())
                            && sighting.peak().direct()
                            && sighting.peak().metres() < FARTHEST_METRES
                            && sighting.peak().metres() > NEAREST_METRES)
                    .filter(sighting -> sighting.peak().weightWithout(testimony.explained(sighting.keyframe())) > 0)
                    .toList();
            List<Vector3> from = own.stream()
                    .map(sighting -> Objects.requireNonNull(places.get(sighting.keyframe())))
                    .toList();
            if (own.size() >= FEWEST_SIGHTINGS && Spread.of(from, 2).narrowest() > STRAIGHT_METRES) {
                List<Vector3> points = IntStream.range(0, own.size())
                        .mapToObj(i ->
                                from.get(i).plus(normal.times(own.get(i).peak().metres())))
                        .filter(point -> ring.contains(point) && ring.distanceFrom(point) > SAME_METRES)
                        .sorted(Comparator.comparingDouble(segment.plane().along()::dot))
                        .toList();
                runs(points).stream()
                        .filter(run -> run.size() >= FEWEST_SIGHTINGS && isClearOf(run, places.values()))
                        .map(run -> List.of(run.get(0), run.get(run.size() - 1)))
                        .filter(face -> faces.stream().noneMatch(known -> covers(known, face)))
                        .forEach(faces::add);
            }
        }
        return faces;
    }

    private static List<List<Vector3>> runs(List<Vector3> points) {
        List<List<Vector3>> runs = new ArrayList<>();
        int start = 0;
        for (int i = 1; i <= points.size(); i++) {
            if (i == points.size() || points.get(i).distanceTo(points.get(i - 1)) > GAP_METRES) {
                runs.add(points.subList(start, i));
                start = i;
            }
        }
        return runs;
    }

    private static boolean isClearOf(List<Vector3> points, Collection<Vector3> path) {
        return points.stream()
                .allMatch(point -> path.stream().allMatch(place -> place.distanceTo(point) > CLEARANCE_METRES));
    }

    private static boolean covers(List<Vector3> known, List<Vector3> face) {
        Vector3 middle = Spread.centreOf(face);
        return known.get(0).distanceTo(middle) + known.get(1).distanceTo(middle)
                < known.get(0).distanceTo(known.get(1)) + SAME_METRES / 2;
    }
}
