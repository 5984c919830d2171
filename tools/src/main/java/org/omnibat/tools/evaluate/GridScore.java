package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.HomeTruth;
import org.omnibat.tools.sim.HomeTruth.TrueRoom;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.room.Outline;

/**
 * Whether a map's grid is safe to drive by, in square metres.
 *
 * @param free all that it calls free
 * @param wrong the part of that which lies in furniture or walls, or outside the home
 * @param found the part of that which is open floor of a toured room
 * @param floor all the open floor of the toured rooms
 */
public record GridScore(double free, double wrong, double found, double floor) {
    static final GridScore NONE = new GridScore(0, 0, 0, 0);

    /** A free cell may reach this far into a solid, and twice as far out of a room, which spans a doorway. */
    private static final double MARGIN_METRES = 0.05;

    private static final double SAMPLE_METRES = 0.05;

    /** The truth must be that of a home. */
    public static GridScore of(RoomMap map, Truth truth) {
        HomeTruth home = Objects.requireNonNull(Scorer.inFrameOf(map, truth).home());
        List<Outline> low = home.solids().stream()
                .filter(box -> box.bottom() < home.mounting().z())
                .map(Box::footprint)
                .toList();
        List<Outline> rooms = home.rooms().stream().map(TrueRoom::outline).toList();
        List<Outline> toured = home.rooms().stream()
                .filter(TrueRoom::toured)
                .map(TrueRoom::outline)
                .toList();
        Predicate<Vector3> isOpen = within(toured, 0).and(within(low, 0).negate());
        Predicate<Vector3> isWrong =
                within(low, MARGIN_METRES).or(within(rooms, -2 * MARGIN_METRES).negate());
        OccupancyGrid grid = OccupancyGrid.of(map);
        List<Vector3> free = freeCells(grid);
        double cell = grid.resolution() * grid.resolution();
        return new GridScore(
                cell * free.size(),
                cell * free.stream().filter(isWrong).count(),
                cell * free.stream().filter(isOpen).count(),
                toured.stream().mapToDouble(room -> areaOf(room, isOpen)).sum());
    }

    GridScore plus(GridScore other) {
        return new GridScore(free + other.free, wrong + other.wrong, found + other.found, floor + other.floor);
    }

    private static Predicate<Vector3> within(List<Outline> outlines, double depthMetres) {
        return place -> outlines.stream().anyMatch(outline -> outline.depthOf(place) > depthMetres);
    }

    private static List<Vector3> freeCells(OccupancyGrid grid) {
        List<Vector3> centres = new ArrayList<>();
        Vector3 origin = new Vector3(grid.originX(), grid.originY(), 0);
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                if (grid.cell(column, row) == OccupancyGrid.Cell.FREE) {
                    centres.add(origin.plus(new Vector3(column + 0.5, row + 0.5, 0).times(grid.resolution())));
                }
            }
        }
        return centres;
    }

    private static double areaOf(Outline room, Predicate<Vector3> test) {
        int count = 0;
        for (double x = room.lowest(0) + SAMPLE_METRES / 2; x < room.highest(0); x += SAMPLE_METRES) {
            for (double y = room.lowest(1) + SAMPLE_METRES / 2; y < room.highest(1); y += SAMPLE_METRES) {
                Vector3 place = new Vector3(x, y, 0);
                count += room.depthOf(place) > 0 && test.test(place) ? 1 : 0;
            }
        }
        return count * SAMPLE_METRES * SAMPLE_METRES;
    }
}
