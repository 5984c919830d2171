package org.omnibat.slam.internal.solid;

import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * A plane, and what each waypoint has to say about it.
 *
 * @param nats the log-likelihood ratio at each waypoint, were the wall audible from there; silence is negative
 * @param total the ratio over the stretches from which it was heard
 * @param heardFrom the waypoints at which its echo was found; never empty
 *
 */
public record HeardWall(Plane plane, double[] nats, double total, List<Vector3> heardFrom) {
    /** Up to so many echoes beyond a gap as wide as this are taken for chance, when there are many more. */
    private static final int MOST_STRAYS = 2;

    private static final double GAP_METRES = 0.45;
    private static final int FEWEST_TO_SPARE_STRAYS = 12;

    /** The first point of the wall that was heard, in the plane's direction {@code along}. */
    public Vector3 start() {
        return extreme(plane.along().times(-1));
    }

    public Vector3 end() {
        return extreme(plane.along());
    }

    public Vector3 middle() {
        return start().plus(end()).times(0.5);
    }

    /** The rectangle around the points that were heard, as the face of the wall with this index. */
    Face patch(int index) {
        Vector3 across = plane.across();
        var heights = heardFrom.stream().mapToDouble(across::dot).summaryStatistics();
        Vector3 first = start().minus(across.times(across.dot(start())));
        Vector3 last = end().minus(across.times(across.dot(end())));
        Vector3 low = across.times(heights.getMin());
        Vector3 high = across.times(heights.getMax());
        return new Face(index, plane, List.of(first.plus(low), last.plus(low), last.plus(high), first.plus(high)));
    }

    private Vector3 extreme(Vector3 outward) {
        List<Vector3> inward = heardFrom.stream()
                .sorted(Comparator.comparingDouble(place -> -outward.dot(place)))
                .toList();
        int strays = inward.size() < FEWEST_TO_SPARE_STRAYS ? 0 : MOST_STRAYS;
        while (strays > 0 && outward.dot(inward.get(strays - 1).minus(inward.get(strays))) < GAP_METRES) {
            strays--;
        }
        return plane.foot(inward.get(strays));
    }
}
