package org.omnibat.device.store;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.survey.Note;

/**
 * Keeps the choice between mapping and locating over a restart. A choice holds until the setting {@code locate.map} is
 * changed. A survey's map is kept as a copy, so that the survey may be deleted.
 */
public final class ModeFile {
    private static final String FILE = "mode.json";
    private static final String COPY_PREFIX = "map-of-";
    private static final int FORMAT = 1;

    private final Path root;
    private final String setting;

    /**
     * What the service is to do.
     *
     * @param survey the id of the survey whose map is located in; null for the setting's map, and in mapping
     */
    public record Choice(boolean locating, @Nullable String survey) {
        public static final Choice MAPPING = new Choice(false, null);
    }

    public ModeFile(StateFolder state, @Nullable Path setting) {
        this.root = state.root();
        this.setting = Objects.toString(setting, "");
    }

    /** The last choice, or else the setting's. A damaged or newer file is an {@link InputException}. */
    public Choice read() throws IOException {
        Path file = root.resolve(FILE);
        if (!Files.exists(file)) {
            return bySetting();
        }
        JsonNode json = Note.read(file, FORMAT, 1);
        Choice choice = new Choice(
                json.path("locating").asBoolean(), json.path("survey").textValue());
        if (!json.path("locating").isBoolean()
                || (choice.survey != null
                        && Numbered.SURVEYS.numberOf(choice.survey).isEmpty())) {
            throw new InputException(file + ": it needs \"locating\", and perhaps a survey's id; mend or delete it");
        }
        if (json.path("setting").asText().equals(setting)) {
            return choice;
        }
        write(bySetting());
        dropCopiesBut(bySetting());
        return bySetting();
    }

    public void write(Choice choice) throws IOException {
        if (!choice.equals(bySetting())) {
            String text = Json.object(json -> json.put("format", FORMAT)
                    .put("locating", choice.locating)
                    .put("survey", choice.survey)
                    .put("setting", setting));
            AtomicFile.write(root.resolve(FILE), text + "\n");
        } else if (Files.deleteIfExists(root.resolve(FILE))) {
            AtomicFile.syncFolder(root);
        }
    }

    public Path copyOf(String survey) {
        return root.resolve(COPY_PREFIX + survey + ".json");
    }

    public void keepCopy(String survey, SavedMap saved) throws IOException {
        AtomicFile.write(copyOf(survey), MapJson.of(saved.map(), 0, saved.roomNames()) + "\n");
    }

    /** A copy that cannot be deleted does no harm, and is tried again at the next choice. */
    public void dropCopiesBut(Choice choice) {
        try (DirectoryStream<Path> copies = Files.newDirectoryStream(root, COPY_PREFIX + "survey-*.json")) {
            for (Path copy : copies) {
                if (choice.survey == null || !copy.equals(copyOf(choice.survey))) {
                    Files.delete(copy);
                }
            }
        } catch (IOException failure) {
            Logger.getLogger(ModeFile.class.getName())
                    .warning("an old copy of a map stays in " + root + ": " + InputException.reason(failure));
        }
    }

    private Choice bySetting() {
        return new Choice(!setting.isEmpty(), null);
    }
}
