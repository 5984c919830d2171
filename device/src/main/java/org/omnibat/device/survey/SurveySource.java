package org.omnibat.device.survey;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;

/**
 * Where a survey's files are: in a folder or a zip, or in the one folder within that holds a survey. A zip is read in
 * place and nothing is unpacked, so no name in it can lead to a file outside it. Its paths work until this is closed.
 */
public final class SurveySource implements AutoCloseable {
    /** The most pings, with as many hidden files as macOS adds beside them. */
    private static final int MOST_ENTRIES = 2 * Survey.MAX_PINGS + 100;

    /** The most pings, in stereo as the service records them, with room to spare. */
    private static final long MOST_GIGABYTES = 16;

    /** Unpacking a zip often makes a folder of its name around the survey's own. */
    private static final int DEEPEST = 3;

    private final @Nullable FileSystem zip;
    private final Path folder;

    private SurveySource(@Nullable FileSystem zip, Path top) {
        this.zip = zip;
        this.folder = descend(top);
    }

    public static SurveySource open(Path path) {
        if (!Files.isRegularFile(path)) {
            return new SurveySource(null, path);
        }
        try {
            return inZip(path);
        } catch (ProviderNotFoundException notZip) {
            throw new InputException(path + ": this is a file, where a folder is needed, or a zip of one", notZip);
        } catch (ZipException damage) {
            throw new InputException(
                    path + ": the zip cannot be read (" + damage.getMessage() + "); download or pack it again", damage);
        } catch (UncheckedIOException trouble) {
            throw InputException.about(path, Objects.requireNonNull(trouble.getCause()));
        } catch (IOException trouble) {
            throw InputException.about(path, trouble);
        }
    }

    /** What to give {@link Survey#open}. */
    public Path folder() {
        return folder;
    }

    /** A name for the results of the survey at a path. */
    public static String nameOf(Path path) {
        String name = Objects.toString(path.toAbsolutePath().normalize().getFileName(), "survey");
        return name.replaceFirst("(?i)(?<=[^.])\\.zip$", "");
    }

    @Override
    public void close() throws IOException {
        if (zip != null) {
            zip.close();
        }
    }

    private static SurveySource inZip(Path path) throws IOException {
        try {
            return inZip(path, "UTF-8");
        } catch (IllegalArgumentException | ZipException perhapsNames) {
            // Windows writes names in the code page of DOS.
            return inZip(path, "IBM437");
        }
    }

    private static SurveySource inZip(Path path, String encoding) throws IOException {
        FileSystem zip = FileSystems.newFileSystem(path, Map.of("encoding", encoding));
        try {
            requireWithinLimits(path, zip.getPath("/"));
            return new SurveySource(zip, zip.getPath("/"));
        } catch (IOException | RuntimeException refusal) {
            zip.close();
            throw refusal;
        }
    }

    private static void requireWithinLimits(Path path, Path top) throws IOException {
        try (Stream<Path> entries = Files.walk(top, DEEPEST + 1)) {
            double bytes = 0;
            Iterator<Path> each = entries.iterator();
            for (int count = 0; each.hasNext(); count++) {
                Path entry = each.next();
                bytes += entry.toString().endsWith("/") ? 0 : Files.size(entry);
                if (count > MOST_ENTRIES || bytes > MOST_GIGABYTES * 1e9) {
                    throw new InputException(path + ": the zip holds more than the limit of " + MOST_ENTRIES
                            + " files or " + MOST_GIGABYTES + " GB; split the survey");
                }
            }
        }
    }

    private static Path descend(Path top) {
        Path folder = top;
        for (int depth = 0; depth <= DEEPEST; depth++) {
            SurveyFolder files = new SurveyFolder(folder);
            if (files.probe().isPresent()) {
                return folder;
            }
            List<Path> below = files.subfolders();
            if (below.size() != 1 || !files.recordings().isEmpty()) {
                break;
            }
            folder = below.get(0);
        }
        return top;
    }
}
