package org.omnibat.device.survey;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.omnibat.config.InputException;

/** The files of a survey, found in any letter case. All others are left alone. */
final class SurveyFolder {
    private static final List<String> PARTS = List.of(Survey.PROBE, Survey.SETTINGS, Survey.ODOMETRY);

    private final Map<String, Path> parts = new HashMap<>();
    private final SortedMap<String, Path> recordings = new TreeMap<>(Names.NATURAL_ORDER);

    SurveyFolder(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                take(file);
                if (recordings.size() > Survey.MAX_PINGS) {
                    throw new InputException(
                            folder + ": more than the limit of " + Survey.MAX_PINGS + " pings; split the survey");
                }
            }
        } catch (DirectoryIteratorException trouble) {
            throw new InputException(folder + ": cannot be listed: " + trouble.getMessage(), trouble);
        } catch (IOException trouble) {
            throw InputException.about(folder, trouble);
        }
    }

    Optional<Path> part(String name) {
        return Optional.ofNullable(parts.get(name));
    }

    /** The pings' files by id, in natural order. */
    SortedMap<String, Path> recordings() {
        return Collections.unmodifiableSortedMap(recordings);
    }

    private void take(Path file) {
        String name = file.getFileName().toString();
        String lower = name.toLowerCase(Locale.ROOT);
        if (PARTS.contains(lower)) {
            parts.merge(lower, file, SurveyFolder::preferLowerCase);
        } else if (Names.isWav(name) && !name.startsWith(".") && !Files.isDirectory(file)) {
            recordings.merge(Names.withoutSuffix(name), file, SurveyFolder::preferLowerCase);
        }
    }

    /** Of two names that differ only in case, always the same one, whatever the order of the listing. */
    private static Path preferLowerCase(Path a, Path b) {
        return a.compareTo(b) > 0 ? a : b;
    }
}
