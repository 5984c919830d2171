package org.omnibat.slam.internal.room;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Vector3;

/**
 * A plane, and what each waypoint has to say about it.
 *
 * @param nats the log-likelihood ratio at each waypoint, were the wall audible from there; silence is negative
 * @param total the ratio over the stretches from which it was heard
 * @param heardFrom the waypoints at which its echo was found; never empty
 * @param rivalOf the index of the wall whose echoes this one explains in another way, or its own index
 */
public record HeardWall(Plane plane, double[] nats, double total, List<Vector3> heardFrom, int rivalOf) {
    /** The first point of the wall that was heard, in the plane's direction {@code along}. */
    public Vector3 start() {
        return plane.foot(Collections.min(heardFrom, byPlace()));
    }

    public Vector3 end() {
        return plane.foot(Collections.max(heardFrom, byPlace()));
    }

    public Vector3 middle() {
        return start().plus(end()).times(0.5);
    }

    private Comparator<Vector3> byPlace() {
        return Comparator.comparingDouble(plane.along()::dot);
    }
}
