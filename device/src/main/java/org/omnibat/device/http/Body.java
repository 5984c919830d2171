package org.omnibat.device.http;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.service.ModeDesk;
import org.omnibat.slam.Pose;

/** A request's JSON object. An empty body counts as one with no fields. */
final class Body {
    /** A pose takes about 100 bytes. */
    static final int MOST_BYTES = 4096;

    /** Even UTM coordinates are smaller. */
    private static final double LARGEST_NUMBER = 1e8;

    private static final String WALL = "wall_distance_m";
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private final JsonNode fields;

    Body(byte[] bytes) {
        try {
            fields = JSON.readTree(bytes);
        } catch (IOException malformed) {
            throw invalid("the body is not valid JSON");
        }
        if (!fields.isObject() && !fields.isMissingNode() && !fields.isNull()) {
            throw invalid("the body must be a JSON object");
        }
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    /** A ground robot's height is left out, since the map is flat. */
    Pose pose(int dimension) {
        return new Pose(number("x"), number("y"), dimension == 3 ? number("z") : 0, number("yaw"));
    }

    /** Any other field is refused: a misspelt one would start the wrong step and replace the calibration. */
    Optional<Double> wallMetres() {
        allowOnly(WALL);
        return fields.hasNonNull(WALL) ? Optional.of(number(WALL)) : Optional.empty();
    }

    /** Which saved map is meant. */
    String map() {
        allowOnly("map");
        if (fields.has("map") && !fields.get("map").isTextual()) {
            throw invalid("\"map\" must be text: a survey's id, \"current\" or \"" + ModeDesk.SETTING + "\"");
        }
        return fields.path("map").asText(ModeDesk.SETTING);
    }

    Hint hint() {
        allowOnly("x", "y", "yaw", "sigma", "yaw_sigma");
        boolean headed = fields.hasNonNull("yaw");
        return new Hint(
                new Pose(number("x"), number("y"), 0, headed ? number("yaw") : 0),
                sigma("sigma", Hint.USUAL_METRES),
                headed ? sigma("yaw_sigma", Hint.USUAL_RADIANS) : Math.PI);
    }

    /** Null, like an empty name, takes a room's name away. */
    String name() {
        JsonNode name = fields.path("name");
        if (!name.isTextual() && !name.isNull()) {
            throw invalid("the body needs \"name\" as text; an empty one takes the name away");
        }
        return name.asText("");
    }

    private void allowOnly(String... known) {
        fields.fieldNames().forEachRemaining(name -> {
            if (!List.of(known).contains(name)) {
                throw invalid(InputException.quote(name) + " is not known here; the only "
                        + (known.length == 1 ? "field is " : "fields are ") + String.join(", ", known));
            }
        });
    }

    private double sigma(String name, double usual) {
        double sigma = fields.hasNonNull(name) ? number(name) : usual;
        if (sigma < 0) {
            throw invalid("\"" + name + "\" is a standard deviation, and cannot be negative");
        }
        return sigma;
    }

    private double number(String name) {
        JsonNode value = fields.path(name);
        if (!value.isNumber() || !(Math.abs(value.doubleValue()) <= LARGEST_NUMBER)) {
            throw invalid("the body needs \"" + name + "\" as a number of metres or radians, at most 1e8 in size");
        }
        return value.doubleValue();
    }

    private static HttpError invalid(String message) {
        return new HttpError(HttpError.BAD_REQUEST, message);
    }
}
