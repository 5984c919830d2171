package org.omnibat.device.export;

import static org.omnibat.device.export.TopView.flat;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.device.export.OccupancyGrid.Cell;
import org.omnibat.device.export.TopView.Side;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/**
 * Decides which floor a map has shown to be free: where the robot drove, or heard nothing in its way. Lying inside a
 * closed room is not enough, because walls are heard over the furniture.
 */
final class GridPainter {
    private static final double MARGIN_METRES = 0.5;

    /** No robot that carries a speaker and a board is narrower than twice this. */
    private static final double HALF_ROBOT_METRES = 0.075;

    /** Between pings that lie closer than this the robot drove straight; further apart, it may have gone round. */
    private static final double STRAIGHT_STEP_METRES = 0.6;

    /** A waypoint with a larger sigma may lie a sofa's depth from where the robot was. */
    private static final double MOST_SIGMA_METRES = 0.3;

    private final RoomMap map;
    private final TopView top;
    private final List<Side> solid;
    private final OccupancyGrid grid;

    GridPainter(RoomMap map) {
        this.map = map;
        this.top = TopView.of(map);
        this.solid = Openings.of(top.sides(), map.plan().doorways()).solid();
        List<Vector3> everything = new ArrayList<>(PathDrawing.path(map));
        top.ends().forEach(everything::add);
        map.plan().rooms().forEach(room -> everything.addAll(room.outline()));
        map.plan().obstacles().forEach(obstacle -> everything.addAll(obstacle.points()));
        for (Clearing clearing : map.plan().clearings()) {
            Vector3 diagonal = new Vector3(clearing.radius(), clearing.radius(), 0);
            everything.add(clearing.centre().plus(diagonal));
            everything.add(clearing.centre().minus(diagonal));
        }
        this.grid = new OccupancyGrid(Bounds.around(everything, MARGIN_METRES));
    }

    /** Each layer overrules those before it. */
    OccupancyGrid paint() {
        // The walls of such a map are guesses, and so is the path that was fitted to them.
        if (map.status() == Status.INSUFFICIENT) {
            return grid;
        }
        map.plan().clearings().forEach(this::free);
        top.tentative(map).forEach(side -> grid.line(side.from(), side.to(), Cell.UNKNOWN));
        freeDrivenPath();
        solid.forEach(side -> grid.line(side.from(), side.to(), Cell.OCCUPIED));
        map.plan().obstacles().forEach(this::occupy);
        return grid;
    }

    /** A soft wall may go unheard from nearby, so a clearing ends at any wall that is known from elsewhere. */
    private void free(Clearing clearing) {
        Vector3 centre = flat(clearing.centre());
        double radius = solid.stream()
                .mapToDouble(side -> TopView.distance(centre, side.from(), side.to()))
                .reduce(clearing.radius(), Math::min);
        grid.disc(centre, radius, Cell.FREE);
    }

    private void freeDrivenPath() {
        // The coarse cells of a vast map are wider than the floor that the robot is known to have covered.
        if (grid.resolution() > 2 * HALF_ROBOT_METRES) {
            return;
        }
        Vector3 previous = null;
        for (Waypoint waypoint : map.waypoints()) {
            Vector3 here = waypoint.sigma() <= MOST_SIGMA_METRES ? flat(waypoint.position()) : null;
            if (here != null) {
                grid.disc(here, HALF_ROBOT_METRES, Cell.FREE);
                if (previous != null && previous.distanceTo(here) < STRAIGHT_STEP_METRES) {
                    grid.strip(previous, here, HALF_ROBOT_METRES, Cell.FREE);
                }
            }
            previous = here;
        }
    }

    private void occupy(Obstacle obstacle) {
        List<Vector3> points = obstacle.points();
        for (int i = 0; i < points.size(); i++) {
            grid.line(flat(points.get(Math.max(0, i - 1))), flat(points.get(i)), Cell.OCCUPIED);
        }
    }
}
