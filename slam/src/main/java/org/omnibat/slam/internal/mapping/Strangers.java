package org.omnibat.slam.internal.mapping;

import java.util.BitSet;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * Finds a wall that no vote has: loud echoes, ping after ping, that nothing accounts for and that come sooner than any
 * echo by two walls could. Only in 3D, where the vote is coarse; in 2D it finds such a wall, and twins would mislead.
 */
final class Strangers {
    /** Small objects are less than this share as loud as the walls. */
    private static final double LEAST_SHARE = 0.65;

    /** Chance does not give so many among so many stations in a row. */
    private static final int FEWEST_HEARD = 5;

    private static final int STRETCH = 7;

    /** The two ways round a corner arrive up to this much before their mean. */
    private static final double MARGIN_METRES = 0.05;

    private Strangers() {}

    /** The places from which they are heard. */
    static Stream<Vector3> in(Estimate estimate) {
        if (estimate.dimension() == 2) {
            return Stream.empty();
        }
        Claims claims = new Claims(estimate);
        estimate.supports.forEach(claims::accept);
        double least = LEAST_SHARE * estimate.strengthOf(estimate.supports);
        BitSet heard = new BitSet();
        for (int station = 0; station < estimate.size(); station++) {
            Echoes ping = estimate.pings.get(station);
            for (int echo = ping.from(firstCorner(estimate, station) - MARGIN_METRES) - 1; echo >= 0; echo--) {
                if (ping.strength(echo) > least && claims.mayVote(station, echo)) {
                    heard.set(station);
                }
            }
        }
        return heard.stream()
                .filter(station -> heard.get(station, station + STRETCH).cardinality() >= FEWEST_HEARD)
                .mapToObj(estimate::place);
    }

    /** The range of an echo by the two nearest walls, were they square; none by two walls is nearer. */
    private static double firstCorner(Estimate estimate, int station) {
        double[] ranges = estimate.scene.planes().stream()
                .mapToDouble(plane -> Math.abs(plane.distanceFrom(estimate.place(station))))
                .sorted()
                .toArray();
        return Math.hypot(ranges[0], ranges[1]);
    }
}
