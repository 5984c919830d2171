package org.omnibat.tools.solve;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.export.MapPicture;
import org.omnibat.device.export.MapText;
import org.omnibat.device.export.OverlayPicture;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.ranges.RangeSolution;

/** A solution with the time that it took, in the forms that {@code solve} prints and writes. */
public record Solved(RangeSolution solution, double millis) {
    /** What {@link #writeTo} writes. */
    public static final List<String> FILES =
            List.of("map.json", "map.svg", "completed.csv", "equivalent.svg", "equivalent.jsonl");

    private static final int EQUIVALENT_ROOMS = 3;

    public static Solved timing(Supplier<RangeSolution> solver) {
        long start = System.nanoTime();
        RangeSolution solution = solver.get();
        return new Solved(solution, (System.nanoTime() - start) / 1e6);
    }

    public String json() {
        return Json.object(json -> MapJson.fields(json, solution.map(), millis)
                .putObject(
                        "fit",
                        fit -> fit.put("sigma", solution.sigma())
                                .put("sum_of_squares", solution.sumOfSquares())
                                .put("converged", solution.converged())
                                .put("stop", solution.whyStopped())));
    }

    public String text() {
        String sigma =
                Double.isNaN(solution.sigma()) ? "" : String.format(Locale.ROOT, "\nsigma: %.3g m", solution.sigma());
        return MapText.of(solution.map()) + sigma + "\nfit: " + solution.whyStopped();
    }

    public void writeTo(Path folder) throws IOException {
        Files.createDirectories(folder);
        AtomicFile.write(folder.resolve("map.json"), json() + "\n");
        AtomicFile.write(folder.resolve("map.svg"), MapPicture.svg(solution.map()));
        AtomicFile.write(folder.resolve("completed.csv"), DistanceFile.text(solution.completed()));
        List<RoomMap> others = solution.equivalentRooms(EQUIVALENT_ROOMS);
        List<OverlayPicture.Panel> panels = List.of(panel(solution.map(), others));
        AtomicFile.write(
                folder.resolve("equivalent.svg"),
                OverlayPicture.svg("Rooms with the same distances", panels, "the room shown", "other rooms"));
        AtomicFile.write(
                folder.resolve("equivalent.jsonl"),
                others.stream().map(room -> MapJson.of(room, millis) + "\n").collect(Collectors.joining()));
    }

    /** A room under its equivalents, captioned with the classes of its ambiguities. */
    public static OverlayPicture.Panel panel(RoomMap map, List<RoomMap> others) {
        String kinds =
                map.ambiguities().stream().map(Ambiguity::kind).distinct().collect(Collectors.joining(", "));
        return new OverlayPicture.Panel(
                kinds.isEmpty() ? MapJson.word(map.status()) : kinds,
                map.dimension(),
                OverlayPicture.Sketch.of(map),
                others.stream().map(OverlayPicture.Sketch::of).toList());
    }
}
