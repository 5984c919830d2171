package org.omnibat.device.export;

import static org.omnibat.device.export.TopView.flat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.omnibat.device.export.OccupancyGrid.Cell;
import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/**
 * Decides which space a map has shown to be free: where the robot or its sound went. Lying inside a closed room is not
 * enough, because furniture is not mapped.
 */
final class GridPainter {
    private static final double MARGIN_METRES = 0.5;

    /** No robot that carries a speaker and a board is narrower than twice this. */
    private static final double HALF_ROBOT_METRES = 0.075;

    /** Between pings that lie closer than this the robot drove straight; further apart, it may have gone round. */
    private static final double STRAIGHT_STEP_METRES = 0.6;

    /** Pings to each side that vouch for an echo: the fewest that tell the edge of a shadow from one missed echo. */
    private static final int NEIGHBOURS = 2;

    private final RoomMap map;
    private final TopView plan;
    private final List<Waypoint> listening;
    private final OccupancyGrid grid;

    GridPainter(RoomMap map) {
        this.map = map;
        this.plan = TopView.of(map);
        Set<String> rejected = map.rejected().stream().map(Rejection::id).collect(Collectors.toSet());
        this.listening = map.waypoints().stream()
                .filter(waypoint -> !rejected.contains(waypoint.id()))
                .toList();
        List<Vector3> everything = Stream.concat(
                        plan.ends(), map.waypoints().stream().map(Waypoint::position))
                .toList();
        this.grid = new OccupancyGrid(Bounds.around(everything, MARGIN_METRES));
    }

    OccupancyGrid paint() {
        // The walls of such a map are guesses, and so is the path that was fitted to them.
        if (map.status() == Status.INSUFFICIENT) {
            return grid;
        }
        if (map.status() != Status.AMBIGUOUS) {
            plan.sides().forEach(this::freeEchoPaths);
        }
        freeDrivenPath();
        plan.sides().forEach(side -> grid.stroke(side.from(), side.to(), 0, Cell.OCCUPIED));
        return grid;
    }

    /** Sound swept the floor between a wall and two pings in a row that both heard it. */
    private void freeEchoPaths(Side side) {
        for (int i = 1; i < listening.size(); i++) {
            Vector3 from = flat(listening.get(i - 1).position());
            Vector3 to = flat(listening.get(i).position());
            if (from.distanceTo(to) < STRAIGHT_STEP_METRES && surelyHears(i - 1, side) && surelyHears(i, side)) {
                grid.fill(List.of(from, to, side.at(side.abreast(to)), side.at(side.abreast(from))), Cell.FREE);
            }
        }
    }

    /** Clutter now and then has a hidden wall's range, so an echo counts only if all but one neighbour has it too. */
    private boolean surelyHears(int ping, Side side) {
        List<Waypoint> around =
                listening.subList(Math.max(0, ping - NEIGHBOURS), Math.min(listening.size(), ping + NEIGHBOURS + 1));
        return hears(listening.get(ping), side)
                && around.stream().filter(waypoint -> !hears(waypoint, side)).count() <= 1;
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
        double at = side.abreast(waypoint.position());
        boolean inFront = at >= 0 && at <= side.length() && side.wall().distanceFrom(waypoint.position()) > 0;
        return inFront && waypoint.ranges().containsKey(side.wall().id());
    }
}
