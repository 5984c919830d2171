package org.omnibat.device.export;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The pair of files that Nav2's map server loads. */
final class Nav2Map {
    static final String IMAGE = "map.pgm";

    private Nav2Map() {}

    /** Unknown is grey 205, an occupancy of 0.19608: the usual free_thresh of 0.25 would load it as free. */
    static String yaml(OccupancyGrid grid) {
        return String.format(Locale.ROOT, """
                image: %s
                mode: trinary
                resolution: %.2f
                origin: [%.2f, %.2f, 0.0]
                negate: 0
                occupied_thresh: 0.65
                free_thresh: 0.196
                """, IMAGE, grid.resolution(), grid.originX(), grid.originY());
    }

    static byte[] pgm(OccupancyGrid grid) {
        byte[] header = ("P5\n" + grid.width() + " " + grid.height() + "\n255\n").getBytes(StandardCharsets.US_ASCII);
        ByteBuffer image = ByteBuffer.allocate(header.length + grid.width() * grid.height())
                .put(header);
        for (int row = grid.height() - 1; row >= 0; row--) {
            for (int column = 0; column < grid.width(); column++) {
                image.put((byte) grey(grid.cell(column, row)));
            }
        }
        return image.array();
    }

    private static int grey(OccupancyGrid.Cell cell) {
        return switch (cell) {
            case OCCUPIED -> 0;
            case UNKNOWN -> 205;
            case FREE -> 254;
        };
    }
}
