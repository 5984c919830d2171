package org.omnibat.device.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.omnibat.slam.RoomMap;

/** The files that a map is given out as, by {@code map --out} and by the service. */
public final class MapFiles {
    private static final List<String> IN_ANY_DIMENSION =
            List.of("map.json", "map.svg", "trajectory.tum", "map.yaml", Nav2Map.IMAGE);

    private MapFiles() {}

    public static List<String> names(RoomMap map) {
        return map.dimension() == 2 ? IN_ANY_DIMENSION : everyName();
    }

    /** The names that any map may have. */
    public static List<String> everyName() {
        return Stream.concat(IN_ANY_DIMENSION.stream(), Stream.of("map.obj")).toList();
    }

    /**
     * Writes one of the {@link #names}, and leaves the stream open.
     *
     * @param timestamps seconds by ping id
     * @param roomNames by room id
     */
    public static void write(
            OutputStream out,
            String name,
            RoomMap map,
            double solveMillis,
            Map<String, Double> timestamps,
            Map<String, String> roomNames)
            throws IOException {
        switch (name) {
            case "map.json" -> {
                MapJson.write(out, map, solveMillis, roomNames);
                out.write('\n');
            }
            case "map.svg" -> out.write(bytes(MapPicture.svg(map, roomNames)));
            case "trajectory.tum" -> TumTrajectory.write(out, map.waypoints(), timestamps);
            case "map.yaml" -> out.write(bytes(Nav2Map.yaml(OccupancyGrid.of(map))));
            case Nav2Map.IMAGE -> out.write(Nav2Map.pgm(OccupancyGrid.of(map)));
            case "map.obj" -> out.write(bytes(ObjModel.of(map)));
            default -> throw new IllegalArgumentException("a map has no file named " + name);
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
