package org.omnibat.device.service;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/**
 * Shortens a long path by erasing the loops that only cover old ground. Keeping every nth waypoint instead would give
 * strides that cut through walls; here each step is one that was driven, or joins two visits to one spot.
 */
final class PathThinning {
    /** Two visits to a cell of this size, in one heading, are no further apart than two pings in a row. */
    private static final double SPOT_METRES = 0.12;

    private static final double HEADING_RADIANS = Math.PI / 4;

    /** Ground is new until a cell has had this many pings. */
    private static final int FIRST_VISITS = 3;

    /** The cells by which ground counts as new, from the finest that is tried to one as large as a room. */
    private static final double[] GROUND_METRES = {0.25, 0.35, 0.5, 0.7, 1, 1.5, 2, 4};

    /** The latest part of the result is the path as it was driven. */
    private static final double RECENT_SHARE = 0.1;

    private record Cell(long x, long y, long z, long heading) {}

    private PathThinning() {}

    /** The map with at most so many waypoints, and as many of the latest rejected pings. */
    static RoomMap thin(RoomMap map, int most) {
        List<Waypoint> path = thin(map.waypoints(), most);
        List<Rejection> rejected = map.rejected();
        return new RoomMap(
                map.status(),
                map.dimension(),
                map.frame(),
                map.walls(),
                path,
                rejected.subList(Math.max(0, rejected.size() - most), rejected.size()),
                map.ambiguities(),
                map.advice(),
                map.height(),
                map.drift(),
                map.plan(),
                map.warnings());
    }

    /** At most so many waypoints, in order, with the last. A path that has too few loops loses its beginning. */
    static List<Waypoint> thin(List<Waypoint> path, int most) {
        if (path.size() <= most) {
            return path;
        }
        int[] nextVisit = nextVisits(path);
        List<Waypoint> kept = path;
        for (int i = 0; i < GROUND_METRES.length && kept.size() > most; i++) {
            BitSet needed = newGround(path, GROUND_METRES[i]);
            needed.set(path.size() - (int) Math.ceil(RECENT_SHARE * most), path.size());
            kept = withoutLoops(path, needed, nextVisit);
        }
        return List.copyOf(kept.subList(Math.max(0, kept.size() - most), kept.size()));
    }

    private static List<Waypoint> withoutLoops(List<Waypoint> path, BitSet needed, int[] nextVisit) {
        List<Waypoint> kept = new ArrayList<>();
        int here = 0;
        while (here < path.size() - 1) {
            kept.add(path.get(here));
            int goal = needed.nextSetBit(here + 1);
            int lastVisit = here;
            while (nextVisit[lastVisit] < goal) {
                lastVisit = nextVisit[lastVisit];
            }
            if (lastVisit > here) {
                kept.add(path.get(lastVisit));
            }
            here = lastVisit + 1;
        }
        kept.add(path.get(here));
        return kept;
    }

    /** For each waypoint, the index of the next one at its spot, or the length of the path. */
    private static int[] nextVisits(List<Waypoint> path) {
        int[] next = new int[path.size()];
        Map<Cell, Integer> later = new HashMap<>();
        for (int i = path.size() - 1; i >= 0; i--) {
            Waypoint waypoint = path.get(i);
            Double yaw = waypoint.yaw();
            long heading = yaw == null ? 0 : Math.round(Math.IEEEremainder(yaw, 2 * Math.PI) / HEADING_RADIANS);
            Integer visit = later.put(cellOf(waypoint, SPOT_METRES, heading), i);
            next[i] = visit == null ? path.size() : visit;
        }
        return next;
    }

    private static BitSet newGround(List<Waypoint> path, double cellMetres) {
        BitSet isNew = new BitSet(path.size());
        Map<Cell, Integer> visits = new HashMap<>();
        IntStream.range(0, path.size())
                .filter(i -> visits.merge(cellOf(path.get(i), cellMetres, 0), 1, Integer::sum) <= FIRST_VISITS)
                .forEach(isNew::set);
        return isNew;
    }

    private static Cell cellOf(Waypoint waypoint, double metres, long heading) {
        return new Cell(
                Math.round(waypoint.position().x() / metres),
                Math.round(waypoint.position().y() / metres),
                Math.round(waypoint.position().z() / metres),
                heading);
    }
}
