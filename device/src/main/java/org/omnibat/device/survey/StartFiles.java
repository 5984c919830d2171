package org.omnibat.device.survey;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.slam.Pose;

/** The files by which a survey goes on with a saved map: a copy of that map, and a note of its name and the hints. */
public final class StartFiles {
    public static final String MAP = "start-map.json";
    private static final String NOTE = "start.json";
    private static final int FORMAT = 1;

    /** Enough for a hint after every ping. */
    private static final int MOST_MEGABYTES = 16;

    private StartFiles() {}

    public static boolean areIn(Path survey) {
        return Files.exists(survey.resolve(MAP));
    }

    /** Null for a survey that began afresh. A damaged or newer file is an {@link InputException}. */
    public static @Nullable StartMap read(Path survey) {
        if (!areIn(survey)) {
            return null;
        }
        SavedMap saved = SavedMap.read(survey.resolve(MAP), warning -> {});
        saved.checkForRelying(survey.resolve(MAP).toString(), warning -> {});
        Path file = survey.resolve(NOTE);
        JsonNode note = Files.exists(file) ? Note.read(file, FORMAT, MOST_MEGABYTES) : MissingNode.getInstance();
        Map<String, Hint> hints = new HashMap<>();
        note.path("hints").forEach(entry -> hints.put(entry.path("after").asText(), hintOf(entry, file)));
        return new StartMap(note.path("map").asText(MAP), saved.map(), hints);
    }

    /** With null, takes the files away. The map is written last, since it makes the survey one that goes on. */
    public static void write(Path survey, @Nullable StartMap start) throws IOException {
        if (start == null) {
            Files.deleteIfExists(survey.resolve(MAP));
            Files.deleteIfExists(survey.resolve(NOTE));
        } else {
            writeHints(survey, start);
            AtomicFile.write(survey.resolve(MAP), MapJson.of(start.map(), 0) + "\n");
        }
    }

    public static void writeHints(Path survey, StartMap start) throws IOException {
        String text = Json.object(json -> json.put("format", FORMAT)
                .put("map", start.name())
                .putObjects("hints", new TreeMap<>(start.hints()).entrySet(), StartFiles::putHint));
        AtomicFile.write(survey.resolve(NOTE), text + "\n");
    }

    private static void putHint(Json json, Map.Entry<String, Hint> entry) {
        Hint hint = entry.getValue();
        json.put("after", entry.getKey())
                .put("x", hint.pose().x())
                .put("y", hint.pose().y())
                .put("yaw", hint.pose().yaw())
                .put("sigma", hint.sigmaMetres())
                .put("yaw_sigma", hint.sigmaRadians());
    }

    private static Hint hintOf(JsonNode entry, Path file) {
        ToDoubleFunction<String> number = name -> entry.path(name).asDouble(Double.NaN);
        try {
            return new Hint(
                    new Pose(number.applyAsDouble("x"), number.applyAsDouble("y"), 0, number.applyAsDouble("yaw")),
                    number.applyAsDouble("sigma"),
                    number.applyAsDouble("yaw_sigma"));
        } catch (IllegalArgumentException wrong) {
            throw new InputException(
                    file + ": each hint needs the numbers x, y, yaw, sigma and yaw_sigma; mend or delete it", wrong);
        }
    }
}
