package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.echoes.Level;
import org.omnibat.slam.internal.room.Images;
import org.omnibat.slam.internal.room.Plane;
import org.omnibat.slam.internal.room.Route;

/** The walls accepted so far, and the echoes that they account for: their own, their twins and those by way of others. */
final class Claims {
    /** A prediction from several walls is good to about this. */
    private static final double SLACK_VARIANCE = 0.003 * 0.003;

    /** A plane behind a wall that is within about 25° of parallel to it is hidden by it. */
    static final double HIDING_COSINE = 0.9;

    /** Something less than this share as strong as what lies behind it is too small to hide that. */
    private static final double HIDING_STRENGTH = 0.6;

    /** What follows a wall's echo this closely is its skirting board, its ringing or its twin by a near floor. */
    private static final double TAIL_METRES = 0.025;

    /** These bound the work in a place of very many walls. */
    private static final int MOST_WALLS = 24;

    private static final int MOST_SOURCES = 8;
    private static final int GHOST_SAMPLES = 9;

    /** A wall makes no image that is heard more than this share as well as itself. */
    private static final double GHOST_SHARE = 0.9;

    private final Estimate estimate;
    private final List<Support> walls = new ArrayList<>();
    private final BitSet[] claimed;

    Claims(Estimate estimate) {
        this.estimate = estimate;
        claimed = new BitSet[estimate.size()];
        Arrays.setAll(claimed, station -> estimate.backdrop.constantsIn(estimate.pings.get(station)));
    }

    List<Support> walls() {
        return List.copyOf(walls);
    }

    boolean has(int station, int echo) {
        return claimed[station].get(echo);
    }

    /** Whether an echo is spoken for, or could not have come from this plane. */
    boolean cover(int station, int echo, Plane plane) {
        return has(station, echo) || hide(station, echo, plane);
    }

    /** Whether a plane is heard well enough to be one more wall, and is no image of those accepted. */
    boolean leaveRoomFor(Support plane) {
        return walls.size() < MOST_WALLS
                && plane.total() >= estimate.leastNats()
                && plane.count() > estimate.dimension() + 1
                && !mimic(plane);
    }

    /** Whether the accepted walls, by several reflections, make most of a plane's echoes. */
    boolean mimic(Support plane) {
        List<Plane> sources = walls.stream()
                .filter(wall -> GHOST_SHARE * wall.total() > plane.total())
                .sorted(Comparator.comparingDouble(wall -> -wall.total()))
                .limit(MOST_SOURCES)
                .map(Support::plane)
                .toList();
        if (sources.isEmpty() || plane.count() == 0) {
            return false;
        }
        int[] heard = plane.heard().toArray();
        int count = Math.min(GHOST_SAMPLES, heard.length);
        int[] samples = IntStream.range(0, count)
                .map(sample -> heard[sample * heard.length / count])
                .toArray();
        return Images.explain(
                sources,
                Arrays.stream(samples).mapToObj(estimate::place).toList(),
                Arrays.stream(samples)
                        .mapToDouble(station -> estimate.pings.get(station).metres(plane.echoes()[station]))
                        .toArray(),
                DoubleStream.concat(
                                DoubleStream.of(0),
                                estimate.backdrop.levels().stream().mapToDouble(Level::height))
                        .toArray());
    }

    /** Whether an accepted wall stands between a station and the plane that an echo is thought to come from. */
    private boolean hide(int station, int echo, Plane plane) {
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
            Echoes ping = estimate.pings.get(station);
            int own = wall.echoes()[station];
            if (own != Echoes.NONE) {
                claimed[station].set(own, ping.from(ping.metres(own) + TAIL_METRES));
            }
            if (wall.audible().get(station)) {
                double range = wall.plane().distanceFrom(estimate.place(station));
                claim(station, range);
                for (Level level : estimate.backdrop.levels()) {
                    claim(station, level.twinOf(range));
                }
                claimCorners(wall, station);
            }
        }
        walls.add(wall);
    }

    /** Echoes of still higher order are so many that claiming each would rob walls not yet found; see {@link #mimic}. */
    private void claimCorners(Support wall, int station) {
        Vector3 place = estimate.place(station);
        for (Support other : walls) {
            double cosine = wall.plane().cosineTo(other.plane());
            if (other.audible().get(station) && Route.joins(cosine)) {
                claim(
                        station,
                        Route.byBoth(
                                wall.plane().distanceFrom(place), other.plane().distanceFrom(place), cosine));
            }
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
