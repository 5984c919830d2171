package org.omnibat.slam.internal.room;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Gives ends to walls that close no room: a corner where two plainly meet, and otherwise as far as each was heard. */
public final class OpenRoom {
    /** Two walls are joined when neither has to go on further than this beyond what was heard of it. */
    private static final double LONGEST_UNHEARD_METRES = 2.5;

    /** No corner is made this near to a place that is in doubt. */
    private static final double DOUBT_METRES = 1.5;

    private static final Plane GROUND = Plane.of(new Vector3(0, 0, 1), 0);

    private record Joint(int from, int to, Vector3 corner, double unheard) {}

    private OpenRoom() {}

    public static List<Face> faces(List<Integer> chosen, List<HeardWall> walls, int dimension, List<Vector3> doubts) {
        if (dimension == 3) {
            return chosen.stream().map(wall -> patch(wall, walls.get(wall))).toList();
        }
        Map<Integer, Vector3> starts = new HashMap<>();
        Map<Integer, Vector3> ends = new HashMap<>();
        for (Joint joint : joints(chosen, walls)) {
            boolean doubted = doubts.stream().anyMatch(place -> place.distanceTo(joint.corner) < DOUBT_METRES);
            if (!doubted && !ends.containsKey(joint.from) && !starts.containsKey(joint.to)) {
                ends.put(joint.from, joint.corner);
                starts.put(joint.to, joint.corner);
            }
        }
        return chosen.stream()
                .map(wall -> new Face(
                        wall,
                        walls.get(wall).plane(),
                        List.of(
                                starts.getOrDefault(wall, walls.get(wall).start()),
                                ends.getOrDefault(wall, walls.get(wall).end()))))
                .toList();
    }

    /** The tightest first. */
    private static List<Joint> joints(List<Integer> chosen, List<HeardWall> walls) {
        List<Joint> joints = new ArrayList<>();
        for (int from : chosen) {
            for (int to : chosen) {
                Outlines.corner(walls.get(from), walls.get(to), GROUND)
                        .ifPresent(corner -> joints.add(new Joint(
                                from,
                                to,
                                corner,
                                Math.max(
                                        corner.distanceTo(walls.get(from).end()),
                                        corner.distanceTo(walls.get(to).start())))));
            }
        }
        return joints.stream()
                .filter(joint -> joint.unheard < LONGEST_UNHEARD_METRES)
                .sorted(Comparator.comparingDouble(Joint::unheard))
                .toList();
    }

    /** The rectangle around the points of a wall that were heard. */
    private static Face patch(int index, HeardWall wall) {
        Plane plane = wall.plane();
        Vector3 across = plane.across();
        var heights = wall.heardFrom().stream().mapToDouble(across::dot).summaryStatistics();
        Vector3 start = wall.start().minus(across.times(across.dot(wall.start())));
        Vector3 end = wall.end().minus(across.times(across.dot(wall.end())));
        Vector3 low = across.times(heights.getMin());
        Vector3 high = across.times(heights.getMax());
        return new Face(index, plane, List.of(start.plus(low), end.plus(low), end.plus(high), start.plus(high)));
    }
}
