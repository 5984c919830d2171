package org.omnibat.device.export;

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
        return map.dimension() == 2
                ? IN_ANY_DIMENSION
                : Stream.concat(IN_ANY_DIMENSION.stream(), Stream.of("map.obj")).toList();
    }

    /** One of the {@link #names}. The timestamps are seconds by ping id. */
    public static byte[] render(String name, RoomMap map, double solveMillis, Map<String, Double> timestamps) {
        return switch (name) {
            case "map.json" -> bytes(MapJson.of(map, solveMillis) + "\n");
            case "map.svg" -> bytes(MapPicture.svg(map));
            case "trajectory.tum" -> bytes(TumTrajectory.of(map, timestamps));
            case "map.yaml" -> bytes(Nav2Map.yaml(OccupancyGrid.of(map)));
            case Nav2Map.IMAGE -> Nav2Map.pgm(OccupancyGrid.of(map));
            case "map.obj" -> bytes(ObjModel.of(map));
            default -> throw new IllegalArgumentException("a map has no file named " + name);
        };
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
