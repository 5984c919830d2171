package org.omnibat.device.survey;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import org.omnibat.config.InputException;
import org.omnibat.config.TextFile;

/** Reads the small JSON files that the service keeps with its surveys. */
public final class Note {
    private Note() {}

    /** A damaged file, or one of a newer format, is an {@link InputException}. */
    public static JsonNode read(Path file, int newestFormat, int mostMegabytes) {
        try {
            JsonNode json = new ObjectMapper().readTree(TextFile.read(file, mostMegabytes));
            if (json.path("format").asInt() > newestFormat) {
                throw new InputException(file + ": its format is newer than this omnibat; upgrade omnibat");
            }
            return json;
        } catch (JacksonException damaged) {
            throw new InputException(file + ": not valid JSON; mend or delete it", damaged);
        }
    }
}
