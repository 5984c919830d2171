package org.omnibat.device.export;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** A map as square cells. Columns count along x and rows along y, from the origin at the bottom-left corner. */
public final class OccupancyGrid {
    /** Nav2's usual resolution. */
    private static final double CELL_METRES = 0.05;

    /** A hundred metres at that resolution. Anything longer gets larger cells. */
    private static final int MAX_CELLS_A_SIDE = 2_000;

    /** So does more than 2,500 m². As a ROS message that is 3 MB of JSON, and rosbridge takes 10 MB by default. */
    private static final int MAX_CELLS = 1_000_000;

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
        double leastCell = Math.max(
                Math.max(bounds.width(), bounds.height()) / MAX_CELLS_A_SIDE,
                Math.sqrt(bounds.width() * bounds.height() / MAX_CELLS));
        resolution = CELL_METRES * Math.ceil(leastCell / CELL_METRES);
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

    /** Paints every cell that a line touches, or a point does. */
    void line(Vector3 from, Vector3 to, Cell value) {
        double half = HALF_LINE_CELLS * resolution;
        Vector3 ahead = (from.equals(to) ? new Vector3(1, 0, 0) : to.minus(from).unit()).times(half);
        strip(from.minus(ahead), to.plus(ahead), half, value);
    }

    /** Paints the cells whose centres lie within {@code halfWidth} metres to either side of a line. */
    void strip(Vector3 from, Vector3 to, double halfWidth, Cell value) {
        if (!from.equals(to)) {
            Vector3 left = to.minus(from).unit().turned(Math.PI / 2).times(halfWidth);
            fill(List.of(from.minus(left), to.minus(left), to.plus(left), from.plus(left)), value);
        }
    }

    /** Paints the cells whose centres lie in a disc. */
    void disc(Vector3 centre, double radius, Cell value) {
        int endRow = firstCellFrom(centre.y() + radius - originY, height);
        for (int row = firstCellFrom(centre.y() - radius - originY, height); row < endRow; row++) {
            double above = originY + (row + 0.5) * resolution - centre.y();
            double halfChord = Math.sqrt(Math.max(0, radius * radius - above * above));
            fillRow(row, centre.x() - halfChord, centre.x() + halfChord, value);
        }
    }

    /** Paints the cells whose centres lie in a polygon, which need not be convex. */
    private void fill(List<Vector3> polygon, Cell value) {
        Bounds bounds = Bounds.around(polygon, 0);
        int endRow = firstCellFrom(bounds.bottom() + bounds.height() - originY, height);
        double[] crossings = new double[polygon.size()];
        for (int row = firstCellFrom(bounds.bottom() - originY, height); row < endRow; row++) {
            int count = crossingsAt(originY + (row + 0.5) * resolution, polygon, crossings);
            for (int i = 0; i + 1 < count; i += 2) {
                fillRow(row, crossings[i], crossings[i + 1], value);
            }
        }
    }

    private void fillRow(int row, double fromX, double toX, Cell value) {
        int from = firstCellFrom(fromX - originX, width);
        int to = firstCellFrom(toX - originX, width);
        Arrays.fill(cells, row * width + from, row * width + Math.max(from, to), value.occupancy);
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
