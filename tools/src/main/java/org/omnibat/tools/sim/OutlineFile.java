package org.omnibat.tools.sim;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.omnibat.config.InputException;
import org.omnibat.config.TextFile;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Outline;

/** Reads floor plans, one on each line, such as {@code {"vertices_m": [[0, 0], [4, 0], [0, 3]]}}. */
public final class OutlineFile {
    private static final int MOST_MEGABYTES = 2;
    private static final int MOST_CORNERS = 200;
    private static final double LEAST_SQUARE_METRES = 2;
    private static final double MOST_PERIMETER_METRES = 300;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private OutlineFile() {}

    public static List<Outline> read(Path file) {
        List<String> lines = TextFile.read(file, MOST_MEGABYTES).lines().toList();
        List<Outline> outlines = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isBlank()) {
                outlines.add(parse(lines.get(i), file + ", line " + (i + 1)));
            }
        }
        if (outlines.isEmpty()) {
            throw new InputException(file + ": holds no outline");
        }
        return outlines;
    }

    private static Outline parse(String line, String where) {
        JsonNode vertices = vertices(line, where);
        if (!vertices.isArray() || vertices.size() < 3 || vertices.size() > MOST_CORNERS) {
            throw new InputException(where + ": \"vertices_m\" must list 3 to " + MOST_CORNERS + " corners");
        }
        List<Vector3> points = new ArrayList<>();
        for (JsonNode vertex : vertices) {
            if (vertex.size() != 2
                    || !vertex.path(0).isNumber()
                    || !vertex.path(1).isNumber()) {
                throw new InputException(where + ": each corner must be [x, y] in metres");
            }
            points.add(new Vector3(vertex.path(0).asDouble(), vertex.path(1).asDouble(), 0));
        }
        return checked(Outline.through(points), where);
    }

    private static Outline checked(Outline outline, String where) {
        if (outline.crossesItself()) {
            throw new InputException(where + ": two walls cross; list the corners in order around the room");
        }
        if (!(outline.area() >= LEAST_SQUARE_METRES && outline.perimeter() <= MOST_PERIMETER_METRES)) {
            throw new InputException(where + ": a room must have at least " + (int) LEAST_SQUARE_METRES
                    + " square metres and at most " + (int) MOST_PERIMETER_METRES + " m of wall; is it in metres?");
        }
        return outline.placed(0, outline.corner(0).times(-1));
    }

    private static JsonNode vertices(String line, String where) {
        try {
            return JSON.readTree(line).path("vertices_m");
        } catch (JsonProcessingException e) {
            throw new InputException(where + ": each line must be one whole JSON object", e);
        }
    }
}
