package org.omnibat.device.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Streams a survey as a zip, also while it is being recorded. */
public final class SurveyZip {
    private SurveyZip() {}

    /** The files are listed before any is read, so every recording in the zip has its row of odometry. */
    public static void write(Path folder, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        // Noise hardly shrinks, and the board's processor is needed for the pings.
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (Path file : filesIn(folder)) {
            zip.putNextEntry(new ZipEntry(folder.getFileName() + "/" + file.getFileName()));
            Files.copy(file, zip);
        }
        // Not closed after a failure: a zip that is cut short must not look whole.
        zip.close();
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList();
        }
    }
}
