package org.omnibat.device.ros;

import java.util.Arrays;
import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.slam.Pose;

/**
 * The cells of the Nav2 files, as a message holds them.
 *
 * @param percent occupancy row by row from the smallest y; whole numbers, since the bridge refuses 100.0 for an int8
 */
record GridData(int width, int height, double resolution, Pose origin, int[] percent) {
    static GridData of(OccupancyGrid grid) {
        int[] percent = new int[grid.width() * grid.height()];
        Arrays.setAll(
                percent, i -> grid.cell(i % grid.width(), i / grid.width()).occupancy());
        return new GridData(
                grid.width(),
                grid.height(),
                grid.resolution(),
                new Pose(grid.originX(), grid.originY(), 0, 0),
                percent);
    }

    /** A record would compare the array by identity. */
    boolean isSameAs(GridData other) {
        return width == other.width
                && resolution == other.resolution
                && origin.equals(other.origin)
                && Arrays.equals(percent, other.percent);
    }
}
