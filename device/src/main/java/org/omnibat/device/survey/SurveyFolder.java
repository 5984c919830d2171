package org.omnibat.device.survey;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    private static final String FLAC_PROBE = "probe.flac";
    private static final String TUM_LOG = "odometry.tum";
    private static final List<String> PARTS =
            List.of(Survey.PROBE, FLAC_PROBE, Survey.SETTINGS, Survey.ODOMETRY, TUM_LOG);

    /** What macOS adds to a zip. */
    private static final String MAC_EXTRAS = "__MACOSX";

    private final Map<String, Path> parts = new HashMap<>();
    private final List<Path> subfolders = new ArrayList<>();
    private final SortedMap<String, Path> recordings = new TreeMap<>(Names.NATURAL_ORDER);

    SurveyFolder(Path folder) {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                take(file);
                if (recordings.size() > Survey.MAX_PINGS) {
                    throw Survey.tooManyPings(folder);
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

    Optional<Path> probe() {
        return part(Survey.PROBE).or(() -> part(FLAC_PROBE));
    }

    Optional<Path> odometry() {
        return part(Survey.ODOMETRY).or(() -> part(TUM_LOG));
    }

    /** Those that are not hidden. */
    List<Path> subfolders() {
        return Collections.unmodifiableList(subfolders);
    }

    /** The recordings' files by id, in natural order. */
    SortedMap<String, Path> recordings() {
        return Collections.unmodifiableSortedMap(recordings);
    }

    private void take(Path file) {
        String name = file.getFileName().toString();
        String lower = name.toLowerCase(Locale.ROOT);
        if (PARTS.contains(lower)) {
            parts.merge(lower, file, SurveyFolder::preferred);
        } else if (name.startsWith(".") || name.equals(MAC_EXTRAS)) {
            return;
        } else if (Files.isDirectory(file)) {
            subfolders.add(file);
        } else if (Names.isSound(name)) {
            recordings.merge(Names.withoutSuffix(name), file, SurveyFolder::preferred);
        }
    }

    /** Of two files with one id always the same, whatever the order of the listing: lower case, and WAV over FLAC. */
    private static Path preferred(Path a, Path b) {
        return a.compareTo(b) > 0 ? a : b;
    }
}
