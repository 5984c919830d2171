package org.omnibat.slam.internal.floorplan.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Polygons;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.floorplan.ring.WallTrust;

/** A room's ring, and the rings that fit nearly as well. */
public record Outline(Ring ring, double nats, List<Ring> rivals) {
    /** Rings that differ in less than this share of their floor are the same room. */
    private static final double SAME_SHARE = 0.05;

    /** For each rival that is another room, the corner at which it differs most. */
    public List<Vector3> disputed() {
        return rivals.stream()
                .filter(rival -> Polygons.difference(ring, rival) > SAME_SHARE)
                .map(rival -> Stream.concat(ring.corners().stream(), rival.corners().stream())
                        .max(Comparator.comparingDouble(
                                corner -> Math.max(ring.distanceFrom(corner), rival.distanceFrom(corner))))
                        .orElseThrow())
                .toList();
    }

    /** Whether every wall is well heard, from a path that has turned. */
    public boolean isSure(List<Listener> listeners) {
        return new WallTrust(Testimony.of(ring, listeners)).isWellHeard();
    }
}
