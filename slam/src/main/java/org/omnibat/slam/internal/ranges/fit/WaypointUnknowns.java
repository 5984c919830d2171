package org.omnibat.slam.internal.ranges.fit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;

/** Numbers the waypoints' unknowns so that those joined by a step or by odometry lie close together. */
final class WaypointUnknowns {
    /** The core keeps three arrays as large as the band; with this many numbers each they fit the heap. */
    private static final long MOST_BAND_ENTRIES = 1_000_000;

    private final int[] places;
    private final int block;
    private final int bandwidth;

    WaypointUnknowns(int waypoints, int block, List<MeasuredStep> links) {
        this.block = block;
        places = links.isEmpty() ? inOrder(waypoints) : breadthFirst(waypoints, links);
        int reach = 0;
        for (MeasuredStep link : links) {
            reach = Math.max(reach, Math.abs(places[link.from()] - places[link.to()]));
        }
        bandwidth = Math.max(0, (reach + 1) * block - 1);
        if (reach > 1 && (long) size() * bandwidth > MOST_BAND_ENTRIES) {
            throw new IllegalArgumentException("the steps tie too many of the " + waypoints
                    + " waypoints to each other; keep those between neighbours and a few more");
        }
    }

    int size() {
        return places.length * block;
    }

    int bandwidth() {
        return bandwidth;
    }

    /** The index of a waypoint's first unknown. */
    int index(int waypoint) {
        return places[waypoint] * block;
    }

    private static int[] inOrder(int waypoints) {
        int[] places = new int[waypoints];
        Arrays.setAll(places, waypoint -> waypoint);
        return places;
    }

    /** Cuthill and McKee's order: a path keeps a reach of one waypoint, and a loop gets two. */
    private static int[] breadthFirst(int waypoints, List<MeasuredStep> links) {
        List<List<Integer>> neighbours =
                Stream.<List<Integer>>generate(ArrayList::new).limit(waypoints).toList();
        for (MeasuredStep link : links) {
            neighbours.get(link.from()).add(link.to());
            neighbours.get(link.to()).add(link.from());
        }
        int[] places = new int[waypoints];
        Arrays.fill(places, -1);
        Deque<Integer> queue = new ArrayDeque<>();
        int placed = 0;
        for (int root = 0; root < waypoints; root++) {
            queue.add(root);
            while (!queue.isEmpty()) {
                int waypoint = queue.remove();
                if (places[waypoint] < 0) {
                    places[waypoint] = placed++;
                    queue.addAll(neighbours.get(waypoint));
                }
            }
        }
        return places;
    }
}
