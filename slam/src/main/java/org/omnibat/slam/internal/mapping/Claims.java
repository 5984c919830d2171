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
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.room.Images;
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

    /** An echo by two walls strays this far from its prediction while the map is still rough. */
    private static final double CORNER_METRES = 0.012;

    /** These bound the work in a place of very many walls. */
    private static final int MOST_WALLS = 24;

    private static final int MOST_SOURCES = 8;
    private static final int GHOST_SAMPLES = 9;

    /** A recess is told from an image only when it is heard at least this share as well as the wall before it. */
    private static final double RECESS_SHARE = 0.3;

    private final Estimate estimate;
    private final List<Support> walls = new ArrayList<>();
    private final BitSet[] claimed;

    /** Echoes that probably come by way of known walls. They do not vote, but a new wall may still use them. */
    private final BitSet[] suspected;

    Claims(Estimate estimate) {
        this.estimate = estimate;
        claimed = new BitSet[estimate.size()];
        suspected = new BitSet[estimate.size()];
        Arrays.setAll(suspected, station -> new BitSet());
        Arrays.setAll(claimed, station -> estimate.backdrop.constantsIn(estimate.pings.get(station)));
    }

    List<Support> walls() {
        return List.copyOf(walls);
    }

    boolean mayVote(int station, int echo) {
        return !claimed[station].get(echo) && !suspected[station].get(echo);
    }

    /** Keeps a ghost's echoes out of later votes, which they would win again. */
    void suspect(Support ghost) {
        ghost.heard().forEach(station -> suspected[station].set(ghost.echoes()[station]));
    }

    /** Whether an echo is spoken for, or could not have come from this plane. */
    boolean cover(int station, int echo, Plane plane) {
        return claimed[station].get(echo) || hide(station, echo, plane);
    }

    /** Whether a plane is heard well enough to be one more wall, and is no image of those accepted. */
    boolean leaveRoomFor(Support plane) {
        return walls.size() < MOST_WALLS
                && plane.total() >= Chance.leastNats(estimate)
                && plane.count() > estimate.dimension() + 1
                && !mimic(plane);
    }

    /** Whether the accepted walls, by several reflections, make most of a plane's echoes. */
    boolean mimic(Support plane) {
        double nearest = plane.nearest(estimate.pings);
        List<Support> sources = walls.stream()
                .filter(wall -> wall.nearest(estimate.pings) < nearest)
                .sorted(Comparator.comparingDouble(wall -> -wall.total()))
                .limit(MOST_SOURCES)
                .toList();
        if (plane.count() == 0 || isRecess(plane, sources)) {
            return false;
        }
        int[] heard = plane.heard().toArray();
        int count = Math.min(GHOST_SAMPLES, heard.length);
        int[] samples = IntStream.range(0, count)
                .map(sample -> heard[sample * heard.length / count])
                .toArray();
        return Images.explain(
                sources.stream().map(Support::plane).toList(),
                Arrays.stream(samples).mapToObj(estimate::place).toList(),
                Arrays.stream(samples)
                        .mapToDouble(station -> estimate.pings.get(station).metres(plane.echoes()[station]))
                        .toArray(),
                DoubleStream.concat(
                                DoubleStream.of(0),
                                estimate.backdrop.levels().stream().mapToDouble(Level::height))
                        .toArray());
    }

    /** A wall set back behind a parallel one is heard where that one is not, even if it lies just where its image would. */
    private static boolean isRecess(Support plane, List<Support> nearer) {
        List<Support> before = nearer.stream()
                .filter(wall -> wall.plane().cosineTo(plane.plane()) > Selection.SAME_COSINE)
                .toList();
        return !before.isEmpty()
                && before.stream()
                        .allMatch(wall -> plane.total() > RECESS_SHARE * wall.total()
                                && 2 * plane.heard().filter(wall.audible()::get).count() < plane.count());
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
                double range = Route.byBoth(
                        wall.plane().distanceFrom(place), other.plane().distanceFrom(place), cosine);
                claim(station, range);
                Echoes ping = estimate.pings.get(station);
                suspected[station].set(ping.from(range - CORNER_METRES), ping.from(range + CORNER_METRES));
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
