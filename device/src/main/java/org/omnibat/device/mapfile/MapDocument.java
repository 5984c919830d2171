package org.omnibat.device.mapfile;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.TextFile;
import org.omnibat.slam.Waypoint;

/** Streams a map's JSON. Waypoints are converted one by one; all else is small, and is kept as it stands. */
final class MapDocument {
    private static final int FORMAT = 1;
    private static final int MOST_MEGABYTES = 100;

    /** A file up to this size may have been typed, and so may be in any encoding. */
    private static final int TYPED_MEGABYTES = 1;

    private static final int MOST_WAYPOINTS = 100_000;

    /** Numbers, texts, lists and objects that are kept at once: about 30 MB of the heap. */
    private static final int MOST_VALUES = 600_000;

    /** Whatever people type that is not JSON, but has only one meaning. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                    JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                    JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(16)
                    .maxStringLength(100_000)
                    .build())
            .build();

    private final String source;
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<Waypoint> waypoints = new ArrayList<>();
    private int values;

    private MapDocument(String source) {
        this.source = source;
    }

    static MapDocument read(Path file, boolean withPath) {
        MapDocument document = new MapDocument(file.toString());
        try (JsonParser parser = parserFor(file)) {
            document.parse(parser, withPath);
        } catch (JsonProcessingException mistake) {
            throw new InputException(file + explain(mistake), mistake);
        } catch (IOException trouble) {
            throw InputException.about(file, trouble);
        }
        return document;
    }

    /** All fields but the waypoints. */
    Item top() {
        return new Item(source, fields);
    }

    List<Waypoint> waypoints() {
        return waypoints;
    }

    private static JsonParser parserFor(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new InputException(
                    file + ": this is a folder; give the map's file, such as " + file.resolve("map.json"));
        }
        long size = Files.size(file);
        if (size > (long) MOST_MEGABYTES << 20) {
            throw new InputException(file + ": larger than the limit of " + MOST_MEGABYTES + " MB");
        }
        return size <= TYPED_MEGABYTES << 20
                ? JSON.createParser(TextFile.read(file, TYPED_MEGABYTES))
                : JSON.createParser(Files.newInputStream(file));
    }

    private void parse(JsonParser parser, boolean withPath) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw top().error("this is not a map, which is JSON that starts with {");
        }
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName().toLowerCase(Locale.ROOT);
            boolean list = parser.nextToken() == JsonToken.START_ARRAY;
            if (!withPath && (name.equals("waypoints") || name.equals("rejected"))) {
                parser.skipChildren();
            } else if (list && name.equals("waypoints")) {
                readWaypoints(parser);
            } else {
                put(fields, name, value(parser));
            }
            // At once, since a newer format may hold anything.
            if (name.equals("format") && top().number(name, FORMAT) > FORMAT) {
                throw top().error("format " + (int) top().number(name)
                        + " is newer than this omnibat, which reads up to" + " format " + FORMAT + "; upgrade omnibat");
            }
        }
        if (parser.nextToken() != null) {
            throw top().error("more follows the map's closing }; keep one map in a file");
        }
    }

    private void readWaypoints(JsonParser parser) throws IOException {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (waypoints.size() == MOST_WAYPOINTS) {
                throw top().error("more than the limit of " + MOST_WAYPOINTS + " waypoints");
            }
            int before = values;
            waypoints.add(OwnMap.waypoint(top().child("waypoint " + (waypoints.size() + 1), value(parser))));
            values = before;
        }
    }

    /** A Double, String, Boolean, List or Map; nulls are left out of a map, and are NaN in a list. */
    private @Nullable Object value(JsonParser parser) throws IOException {
        if (++values > MOST_VALUES) {
            throw top().error("more than the limit of " + MOST_VALUES + " values beside the waypoints");
        }
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> object = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                put(object, name, value(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> list = new ArrayList<>(2);
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                Object item = value(parser);
                list.add(item == null ? Double.NaN : item);
            }
            return list;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getValueAsString();
    }

    private void put(Map<String, Object> object, String name, @Nullable Object value) {
        if (value != null && object.put(name, value) != null) {
            throw top().error(InputException.quote(name) + " is given twice; remove one");
        }
    }

    private static String explain(JsonProcessingException mistake) {
        String reason = String.valueOf(mistake.getOriginalMessage());
        String cure = "check the commas, brackets and quotes, and write numbers with a decimal point and no unit";
        if (mistake instanceof JsonEOFException || reason.contains("end-of-input")) {
            reason = "the file ends too soon";
            cure = "close every bracket, or copy the file again";
        } else if (reason.matches("(?s).*[\u201C\u201D\u201E\u2018\u2019].*")) {
            cure = "use straight quotes, not curly ones";
        }
        String place = mistake.getLocation() == null
                ? ""
                : ", line " + mistake.getLocation().getLineNr();
        return place + ": not valid JSON ("
                + reason.replaceAll("(?s)( \\((code|for)|:).*", "").replaceAll("\\p{Cc}", " ") + "); " + cure;
    }
}
