package org.omnibat.device.export;

import static org.omnibat.device.export.FloorPlan.flat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.omnibat.device.export.FloorPlan.Side;
import org.omnibat.device.export.OccupancyGrid.Cell;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/** Decides which space a map has shown to be free. */
final class GridPainter {
    private static final double MARGIN_METRES = 0.5;

    /** No robot that carries a speaker and a board is narrower than twice this. */
    private static final double HALF_ROBOT_METRES = 0.075;

    /** Between pings that lie closer than this the robot drove straight; further apart, it may have gone round. */
    private static final double STRAIGHT_STEP_METRES = 0.6;

    /** An echo comes from a patch of wall about this far to each side: the first Fresnel zone at 9 kHz and 2 m. */
    private static final double HALF_BEAM_METRES = 0.2;

    private final RoomMap map;
    private final FloorPlan plan;
    private final OccupancyGrid grid;

    GridPainter(RoomMap map) {
        this.map = map;
        this.plan = FloorPlan.of(map);
        List<Vector3> everything = Stream.concat(
                        plan.ends(), map.waypoints().stream().map(Waypoint::position))
                .toList();
        this.grid = new OccupancyGrid(Bounds.around(everything, MARGIN_METRES));
    }

    OccupancyGrid paint() {
        if (map.status() == Status.UNIQUE) {
            grid.fill(plan.outline(), Cell.FREE);
            plan.sides().forEach(this::forgetShadows);
        }
        if (map.status() == Status.UNIQUE || map.status() == Status.PARTIAL) {
            plan.sides().forEach(this::freeEchoPaths);
        }
        freeDrivenPath();
        plan.sides().forEach(side -> grid.stroke(side.from(), side.to(), 0, Cell.OCCUPIED));
        return grid;
    }

    /** Where the robot faced a stretch of wall and never heard it, something may stand in between. */
    private void forgetShadows(Side side) {
        double[] heardAt = map.waypoints().stream()
                .filter(waypoint -> hears(waypoint, side))
                .mapToDouble(waypoint -> side.abreast(waypoint.position()))
                .sorted()
                .toArray();
        Set<String> deaf = map.rejected().stream().map(Rejection::id).collect(Collectors.toSet());
        for (Waypoint waypoint : map.waypoints()) {
            double at = side.abreast(waypoint.position());
            if (faces(waypoint, side) && !deaf.contains(waypoint.id()) && !anyNear(heardAt, at)) {
                grid.stroke(flat(waypoint.position()), side.at(at), HALF_BEAM_METRES, Cell.UNKNOWN);
            }
        }
    }

    /** Sound went straight to each wall that was heard, and swept the floor between one ping and the next. */
    private void freeEchoPaths(Side side) {
        Vector3 previous = null;
        for (Waypoint waypoint : map.waypoints()) {
            if (hears(waypoint, side) && faces(waypoint, side)) {
                Vector3 here = flat(waypoint.position());
                Vector3 foot = side.at(side.abreast(here));
                grid.stroke(here, foot, 0, Cell.FREE);
                if (previous != null && previous.distanceTo(here) < STRAIGHT_STEP_METRES) {
                    grid.fill(List.of(previous, here, foot, side.at(side.abreast(previous))), Cell.FREE);
                }
                previous = here;
            }
        }
    }

    private void freeDrivenPath() {
        Vector3 previous = null;
        for (Waypoint waypoint : map.waypoints()) {
            Vector3 here = flat(waypoint.position());
            Vector3 from = previous != null && previous.distanceTo(here) < STRAIGHT_STEP_METRES ? previous : here;
            grid.stroke(from, here, HALF_ROBOT_METRES, Cell.FREE);
            previous = here;
        }
    }

    private static boolean hears(Waypoint waypoint, Side side) {
        return waypoint.ranges().containsKey(side.wall().id());
    }

    private static boolean faces(Waypoint waypoint, Side side) {
        double at = side.abreast(waypoint.position());
        return at >= 0 && at <= side.length() && side.wall().distanceFrom(waypoint.position()) > 0;
    }

    private static boolean anyNear(double[] sorted, double value) {
        int found = Arrays.binarySearch(sorted, value - HALF_BEAM_METRES);
        int next = found >= 0 ? found : -found - 1;
        return next < sorted.length && sorted[next] <= value + HALF_BEAM_METRES;
    }
}
