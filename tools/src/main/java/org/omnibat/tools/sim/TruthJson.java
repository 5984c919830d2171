package org.omnibat.tools.sim;

import static org.omnibat.device.export.MapJson.coordinates;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.omnibat.device.export.Json;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Truth.TrueWall;

/** The text of {@code truth.json}. */
final class TruthJson {
    static final String SIMULATED = "simulated";
    private static final int FORMAT = 1;

    private TruthJson() {}

    static String of(Truth truth) {
        return Json.object(json -> fields(json, truth)) + "\n";
    }

    private static void fields(Json json, Truth truth) {
        int dimension = truth.dimension();
        HomeTruth home = truth.home();
        List<String> ids = List.copyOf(truth.waypoints().keySet());
        List<Vector3> places = List.copyOf(truth.waypoints().values());
        json.put("format", FORMAT)
                .put(SIMULATED, true)
                .put("dimension", dimension)
                .putOrNull("height", truth.height())
                .putTexts("spoiled", truth.spoiled())
                .putObjects("walls", indices(truth.walls()), (item, i) -> {
                    fields(item, truth.walls().get(i), dimension);
                    if (home != null) {
                        item.put("room", home.roomsOfWalls().get(i));
                    }
                })
                .putObjects("waypoints", indices(ids), (item, i) -> {
                    item.put("id", ids.get(i)).putNumbers("position", coordinates(places.get(i), dimension));
                    if (home != null) {
                        item.put("yaw", home.visits().get(i).yaw());
                    }
                });
        if (home != null) {
            fields(json, home);
        }
    }

    private static void fields(Json json, TrueWall wall, int dimension) {
        json.putNumbers("normal", coordinates(wall.normal(), dimension))
                .put("offset", wall.offset())
                .put("heard", wall.heard());
        points(json, "corners", wall.corners(), dimension).put("required", wall.required());
    }

    private static void fields(Json json, HomeTruth home) {
        json.put("device_height", home.mounting().z())
                .putNumbers("lever_arm", coordinates(home.mounting(), 2))
                .put("temperature_error_c", home.warmerCelsius())
                .putObjects(
                        "rooms",
                        home.rooms(),
                        (item, room) -> points(item, "outline", room.outline().corners(), 2)
                                .putOrNull("height", room.height())
                                .put("toured", room.toured()))
                .putObjects(
                        "doorways",
                        home.doorways(),
                        (item, doorway) -> item.putNumbers("centre", coordinates(doorway.centre(), 2))
                                .put("width", doorway.from().distanceTo(doorway.to()))
                                .put("driven", doorway.driven()))
                .putObjects(
                        "solids",
                        home.solids(),
                        (item, box) -> points(item, "outline", box.footprint().corners(), 2)
                                .put("kind", box.kind().name().toLowerCase(Locale.ROOT))
                                .put("bottom", box.bottom())
                                .put("top", box.top()));
    }

    private static Json points(Json json, String key, List<Vector3> points, int dimension) {
        return json.putRows(
                key, points.stream().map(point -> coordinates(point, dimension)).toList());
    }

    private static List<Integer> indices(List<?> items) {
        return IntStream.range(0, items.size()).boxed().toList();
    }
}
