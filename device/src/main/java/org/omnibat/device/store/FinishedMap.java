package org.omnibat.device.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.omnibat.device.export.MapJson;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/**
 * A finished survey's map as JSON, kept so that showing it needs no replay. It is a short cut that can be made again,
 * and is never held in memory whole unless the disk could not take it.
 */
public final class FinishedMap {
    private static final String FILE = ".map.json";
    private static final String ROOMS = "rooms";
    private static final ObjectMapper JSON = JsonMapper.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    private final Source source;
    private final String status;
    private final boolean inMemory;

    private interface Source {
        InputStream open() throws IOException;
    }

    private FinishedMap(Source source, String status, boolean inMemory) {
        this.source = source;
        this.status = status;
        this.inMemory = inMemory;
    }

    /** Empty when there is none, or it is not a map. */
    public static Optional<FinishedMap> in(Path survey) {
        Source file = () -> Files.newInputStream(survey.resolve(FILE));
        try {
            return Optional.ofNullable(field(file, "status").textValue())
                    .map(status -> new FinishedMap(file, status, false));
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    public static FinishedMap save(Path survey, RoomMap map, double solveMillis) throws IOException {
        Path draft = survey.resolve(FILE + ".tmp");
        try (FileChannel channel = FileChannel.open(draft, CREATE, TRUNCATE_EXISTING, WRITE)) {
            MapJson.write(Channels.newOutputStream(channel), map, solveMillis, Map.of());
            channel.force(true);
            Files.move(draft, survey.resolve(FILE), ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
        return new FinishedMap(() -> Files.newInputStream(survey.resolve(FILE)), MapJson.word(map.status()), false);
    }

    /** For a full disk, which is just when someone looks through old surveys. */
    public static FinishedMap inMemory(RoomMap map, double solveMillis) {
        byte[] bytes = MapJson.of(map, solveMillis).getBytes(StandardCharsets.UTF_8);
        return new FinishedMap(() -> new ByteArrayInputStream(bytes), MapJson.word(map.status()), true);
    }

    /** A survey that is recorded to again outgrows its saved map. */
    public static void forget(Path survey) throws IOException {
        Files.deleteIfExists(survey.resolve(FILE));
    }

    public String status() {
        return status;
    }

    /** Where a survey's map is, unless it is in memory. */
    public static Path fileIn(Path survey) {
        return survey.resolve(FILE);
    }

    public boolean isInMemory() {
        return inMemory;
    }

    public List<Outline> rooms() throws IOException {
        List<Outline> rooms = new ArrayList<>();
        for (JsonNode room : field(source, ROOMS)) {
            List<Vector3> corners = new ArrayList<>();
            room.path("outline")
                    .forEach(corner -> corners.add(new Vector3(
                            corner.path(0).asDouble(), corner.path(1).asDouble(), 0)));
            rooms.add(new Outline(room.path("id").asText(), corners));
        }
        return rooms;
    }

    /** Streams the map with these names, by room id, on its rooms. The stream is left open. */
    public void writeTo(OutputStream stream, Map<String, String> roomNames) throws IOException {
        try (JsonParser in = JSON.createParser(source.open());
                JsonGenerator out = JSON.createGenerator(stream)) {
            in.nextToken();
            out.writeStartObject();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                out.writeFieldName(name);
                in.nextToken();
                if (name.equals(ROOMS)) {
                    out.writeTree(named(in.readValueAsTree(), roomNames));
                } else {
                    out.copyCurrentStructure(in);
                }
            }
            out.writeEndObject();
        }
    }

    private static JsonNode named(JsonNode rooms, Map<String, String> names) {
        for (JsonNode room : rooms) {
            String name = names.get(room.path("id").asText());
            if (name != null && room instanceof ObjectNode fields) {
                fields.put("name", name);
            }
        }
        return rooms;
    }

    /** Reads no further than the field. */
    private static JsonNode field(Source source, String wanted) throws IOException {
        try (InputStream bytes = source.open();
                JsonParser in = JSON.createParser(bytes)) {
            boolean isObject = in.nextToken() == JsonToken.START_OBJECT;
            for (String name = in.nextFieldName(); isObject && name != null; name = in.nextFieldName()) {
                in.nextToken();
                if (name.equals(wanted)) {
                    return in.readValueAsTree();
                }
                in.skipChildren();
            }
            return MissingNode.getInstance();
        }
    }
}
