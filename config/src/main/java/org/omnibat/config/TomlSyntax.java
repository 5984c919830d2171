package org.omnibat.config;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.toml.TomlFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns TOML text into values by dotted, lower-case key. */
final class TomlSyntax {
    /** A number that lacks the digit on one side of its point, with its key. Such a line holds no token. */
    private static final Pattern BARE_POINT = Pattern.compile(
            "\\s*(?!.*(?i:token))([\\w.]{1,40})\\s*=\\s*([-+]?(?:\\.\\d{1,20}|\\d{1,20}\\.))\\s*(#.*)?");

    private TomlSyntax() {}

    /** Each value is a String, a Double, a Boolean or a List. */
    static Map<String, Object> parse(String text, String source) {
        Map<String, Object> values = new LinkedHashMap<>();
        try (JsonParser parser = new TomlFactory().createParser(text)) {
            parser.nextToken();
            readTable(parser, "", values, source);
            return values;
        } catch (JsonProcessingException mistake) {
            throw new InputException(source + explain(mistake, text), mistake);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static void readTable(JsonParser parser, String prefix, Map<String, Object> values, String source)
            throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName().toLowerCase(Locale.ROOT);
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                readTable(parser, key + ".", values, source);
            } else if (values.put(key, readValue(parser)) != null) {
                throw new InputException(source + ": " + InputException.quote(key) + " is set twice; remove one");
            }
        }
    }

    private static Object readValue(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(readValue(parser));
            }
            return items;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean()
                ? parser.getBooleanValue()
                : parser.skipChildren().getText();
    }

    /** The line itself is not quoted, as it may hold the token. */
    private static String explain(JsonProcessingException mistake, String text) {
        JsonLocation place = mistake.getLocation();
        int number = place == null ? 0 : place.getLineNr();
        if (number < 1) {
            return ": not valid TOML: " + mistake.getOriginalMessage();
        }
        String line = text.lines().skip(number - 1L).findFirst().orElse("");
        return ", line " + number + ": not valid TOML (" + mistake.getOriginalMessage() + "); " + cure(line);
    }

    private static String cure(String line) {
        if (line.contains("\uFFFD")) {
            return "save the file as UTF-8";
        }
        Matcher bare = BARE_POINT.matcher(line);
        if (bare.matches()) {
            return "in \"" + bare.group(1) + " = " + bare.group(2) + "\", write "
                    + new BigDecimal(bare.group(2)).toPlainString();
        }
        if (line.matches("[^=]*=\\s*[-+]?\\d+,\\d.*")) {
            return "write the number with a decimal point, not a comma";
        }
        if (line.matches(".*[\u201C\u201D\u201E\u2018\u2019].*")) {
            return "use straight quotes, not curly ones";
        }
        if (line.matches("(?i)[^=]*=\\s*(true|false|yes|no|on|off)\\b.*")) {
            return "write true or false, in lower case";
        }
        if (line.matches("[^=]*=\\s*[\\p{L}/].*")) {
            return "put text in double quotes";
        }
        return "write each key once, as key = value with no unit, and start a comment with #";
    }
}
