package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.echoes.Level;
import org.omnibat.slam.internal.room.Plane;
import org.omnibat.slam.internal.room.Route;

/** The walls accepted so far, and the echoes that they account for: their own, their twins and those by way of others. */
final class Claims {
    /** A prediction from several walls is good to about this. */
    private static final double SLACK_VARIANCE = 0.004 * 0.004;

    /** A plane behind a wall that is within about 25° of parallel to it is hidden by it. */
    static final double HIDING_COSINE = 0.9;

    /** Something less than this share as strong as what lies behind it is too small to hide that. */
    private static final double HIDING_STRENGTH = 0.6;

    private final Estimate estimate;
    private final List<Support> walls = new ArrayList<>();
    private final BitSet[] claimed;

    Claims(Estimate estimate) {
        this.estimate = estimate;
        claimed = new BitSet[estimate.size()];
        Arrays.setAll(claimed, station -> new BitSet());
    }

    List<Support> walls() {
        return walls;
    }

    boolean has(int station, int echo) {
        return claimed[station].get(echo);
    }

    /** Whether an accepted wall stands between a station and the plane that an echo is thought to come from. */
    boolean hide(int station, int echo, Plane plane) {
        Echoes ping = estimate.pings.get(station);
        for (Support wall : walls) {
            int own = wall.echoes()[station];
            if (own != Echoes.NONE
                    && own < echo
                    && wall.plane().cosineTo(plane) > HIDING_COSINE
                    && ping.metres(own) < ping.metres(echo) * wall.plane().cosineTo(plane)
                    && ping.strength(own) > HIDING_STRENGTH * ping.strength(echo)) {
                return true;
            }
        }
        return false;
    }

    void accept(Support wall) {
        for (int station = 0; station < estimate.size(); station++) {
            if (wall.echoes()[station] != Echoes.NONE) {
                claimed[station].set(wall.echoes()[station]);
            }
            if (wall.audible().get(station)) {
                claimWithTwins(station, wall.plane().distanceFrom(estimate.place(station)));
            }
            for (Support other : walls) {
                claimBetween(wall, other, station);
            }
        }
        walls.add(wall);
    }

    private void claimBetween(Support a, Support b, int station) {
        double toA = a.plane().distanceFrom(estimate.place(station));
        double toB = b.plane().distanceFrom(estimate.place(station));
        if (toA <= 0 || toB <= 0 || !Route.joins(a.plane(), b.plane())) {
            return;
        }
        double cosine = a.plane().cosineTo(b.plane());
        claimWithTwins(station, Route.byBoth(toA, toB, cosine));
        claimWithTwins(station, Route.byMirror(toA, toB, cosine));
        claimWithTwins(station, Route.byMirror(toB, toA, cosine));
    }

    private void claimWithTwins(int station, double range) {
        claim(station, range);
        for (Level level : estimate.backdrop.levels()) {
            claim(station, level.twinOf(range));
        }
    }

    private void claim(int station, double range) {
        Echoes ping = estimate.pings.get(station);
        int next = ping.from(range);
        int nearest = next > 0 && (next == ping.size() || range - ping.metres(next - 1) < ping.metres(next) - range)
                ? next - 1
                : next;
        if (nearest < ping.size()
                && Math.pow(ping.metres(nearest) - range, 2) < 4 * (SLACK_VARIANCE + ping.variance(nearest))) {
            claimed[station].set(nearest);
        }
    }
}
