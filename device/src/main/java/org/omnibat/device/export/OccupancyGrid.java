package org.omnibat.device.export;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** A map as square cells. Columns count along x and rows along y, from the origin at the bottom-left corner. */
public final class OccupancyGrid {
    /** Nav2's usual resolution. */
    private static final double CELL_METRES = 0.05;

    /** A hundred metres at that resolution, in 4 MB. Anything larger gets larger cells. */
    private static final int MAX_CELLS_A_SIDE = 2_000;

    /** A line this far to each side covers every cell that it touches, so nothing slips through a wall diagonally. */
    private static final double HALF_LINE_CELLS = 0.75;

    private final double resolution;
    private final double originX;
    private final double originY;
    private final int width;
    private final int height;
    private final byte[] cells;

    /** What is known of a cell. */
    public enum Cell {
        UNKNOWN(-1),
        FREE(0),
        OCCUPIED(100);

        private final byte occupancy;

        Cell(int occupancy) {
            this.occupancy = (byte) occupancy;
        }

        /** The value in a {@code nav_msgs/OccupancyGrid}. */
        public byte occupancy() {
            return occupancy;
        }
    }

    OccupancyGrid(Bounds bounds) {
        double longestSide = Math.max(bounds.width(), bounds.height());
        resolution = CELL_METRES * Math.ceil(longestSide / (CELL_METRES * MAX_CELLS_A_SIDE));
        // On multiples of the resolution, so that cells stay put while a live map grows.
        originX = Math.floor(bounds.left() / resolution) * resolution;
        originY = Math.floor(bounds.bottom() / resolution) * resolution;
        width = (int) Math.ceil(bounds.width() / resolution) + 1;
        height = (int) Math.ceil(bounds.height() / resolution) + 1;
        cells = new byte[width * height];
        Arrays.fill(cells, Cell.UNKNOWN.occupancy);
    }

    public static OccupancyGrid of(RoomMap map) {
        return new GridPainter(map).paint();
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** A cell's side in metres. */
    public double resolution() {
        return resolution;
    }

    public double originX() {
        return originX;
    }

    public double originY() {
        return originY;
    }

    public Cell cell(int column, int row) {
        byte value = cells[row * width + column];
        return value == Cell.FREE.occupancy
                ? Cell.FREE
                : value == Cell.OCCUPIED.occupancy ? Cell.OCCUPIED : Cell.UNKNOWN;
    }

    /** Paints a line with square ends, at least {@code halfWidth} metres to each side. */
    void stroke(Vector3 from, Vector3 to, double halfWidth, Cell value) {
        Vector3 direction =
                from.equals(to) ? new Vector3(1, 0, 0) : to.minus(from).unit();
        Vector3 ahead = direction.times(Math.max(halfWidth, HALF_LINE_CELLS * resolution));
        Vector3 left = new Vector3(-ahead.y(), ahead.x(), 0);
        Vector3 start = from.minus(ahead);
        Vector3 end = to.plus(ahead);
        fill(List.of(start.minus(left), end.minus(left), end.plus(left), start.plus(left)), value);
    }

    /** Paints the cells whose centres lie in a polygon, which need not be convex. */
    void fill(List<Vector3> polygon, Cell value) {
        Bounds bounds = Bounds.around(polygon, 0);
        int endRow = firstCellFrom(bounds.bottom() + bounds.height() - originY, height);
        double[] crossings = new double[polygon.size()];
        for (int row = firstCellFrom(bounds.bottom() - originY, height); row < endRow; row++) {
            int count = crossingsAt(originY + (row + 0.5) * resolution, polygon, crossings);
            for (int i = 0; i + 1 < count; i += 2) {
                int from = firstCellFrom(crossings[i] - originX, width);
                int to = firstCellFrom(crossings[i + 1] - originX, width);
                Arrays.fill(cells, row * width + from, row * width + Math.max(from, to), value.occupancy);
            }
        }
    }

    private int firstCellFrom(double metres, int count) {
        return (int) Math.max(0, Math.min(count, Math.ceil(metres / resolution - 0.5)));
    }

    private static int crossingsAt(double y, List<Vector3> polygon, double[] crossings) {
        int count = 0;
        for (int i = 0; i < polygon.size(); i++) {
            Vector3 a = polygon.get(i);
            Vector3 b = polygon.get((i + 1) % polygon.size());
            if ((a.y() <= y) != (b.y() <= y)) {
                crossings[count++] = a.x() + (b.x() - a.x()) * (y - a.y()) / (b.y() - a.y());
            }
        }
        Arrays.sort(crossings, 0, count);
        return count;
    }
}
