package org.omnibat.device.ros;

import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.device.export.OccupancyGrid.Cell;
import org.omnibat.slam.Pose;

/**
 * A grid that is small enough to send.
 *
 * @param percent occupancy row by row from the smallest y; whole numbers, since the bridge refuses 100.0 for an int8
 */
record GridData(int width, int height, double resolution, Pose origin, int[] percent) {
    /** At most 3 MB of JSON: well within the heap, and the 10 MB that rosbridge takes by default. */
    static final int MOST_CELLS_A_SIDE = 1000;

    /** The same cells, or merged ones when there are too many. */
    static GridData of(OccupancyGrid grid) {
        int block = divideUp(Math.max(grid.width(), grid.height()), MOST_CELLS_A_SIDE);
        int width = divideUp(grid.width(), block);
        int height = divideUp(grid.height(), block);
        int[] percent = new int[width * height];
        for (int i = 0; i < percent.length; i++) {
            percent[i] =
                    merge(grid, block * (i % width), block * (i / width), block).occupancy();
        }
        return new GridData(
                width, height, block * grid.resolution(), new Pose(grid.originX(), grid.originY(), 0, 0), percent);
    }

    /** Occupied if any part is, and free only if all of it is. */
    private static Cell merge(OccupancyGrid grid, int firstColumn, int firstRow, int block) {
        Cell merged = Cell.FREE;
        for (int row = firstRow; row < Math.min(firstRow + block, grid.height()); row++) {
            for (int column = firstColumn; column < Math.min(firstColumn + block, grid.width()); column++) {
                Cell cell = grid.cell(column, row);
                if (cell != Cell.FREE && merged != Cell.OCCUPIED) {
                    merged = cell;
                }
            }
        }
        return merged;
    }

    private static int divideUp(int count, int divisor) {
        return (count + divisor - 1) / divisor;
    }
}
