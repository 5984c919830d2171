package org.omnibat.device.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.slam.Pose;

/** A survey's odometry.csv. It grows by appending, since rewriting it would cost more with every ping. */
final class OdometryJournal {
    private static final String HEADER = "ping,x,y,z,yaw,time";

    /** The time comes last and has three decimals, so a row that matches was written to its end. */
    private static final Pattern WHOLE_ROW = Pattern.compile("([^,]*)(?:,[^,]*){4},([0-9]{1,12}\\.[0-9]{3})\\s*");

    private final Path file;

    record Row(String ping, double seconds) {}

    OdometryJournal(Path file) {
        this.file = file;
    }

    /** Removes what a power cut left of a last row, and restores a header that is missing. */
    void mend() throws IOException {
        String text = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "";
        int lastLine = text.lastIndexOf('\n') + 1;
        if (lastLine == 0) {
            AtomicFile.write(file, HEADER + "\n");
        } else if (WHOLE_ROW.matcher(text.substring(lastLine)).matches()) {
            append("\n");
        } else {
            cutTo(lastLine);
        }
    }

    Optional<Row> lastRow() throws IOException {
        String text = Files.readString(file, ISO_8859_1);
        Matcher row = WHOLE_ROW.matcher(text.substring(startOfLastRow(text)));
        return row.matches() ? Optional.of(new Row(row.group(1), Double.parseDouble(row.group(2)))) : Optional.empty();
    }

    void dropLastRow() throws IOException {
        cutTo(startOfLastRow(Files.readString(file, ISO_8859_1)));
    }

    /** Returns once the rows are on the disk. */
    void append(List<RecordedPing> pings) throws IOException {
        append(pings.stream().map(OdometryJournal::rowOf).collect(Collectors.joining()));
    }

    long bytes() throws IOException {
        return Files.size(file);
    }

    /** Needs no free space, so it works on a full disk. */
    void cutTo(long bytes) throws IOException {
        try (FileChannel channel = FileChannel.open(file, WRITE)) {
            channel.truncate(bytes);
            channel.force(true);
        }
    }

    private void append(String text) throws IOException {
        try (FileChannel channel = FileChannel.open(file, APPEND)) {
            ByteBuffer rest = ByteBuffer.wrap(text.getBytes(ISO_8859_1));
            while (rest.hasRemaining()) {
                channel.write(rest);
            }
            channel.force(true);
        }
    }

    private static String rowOf(RecordedPing ping) {
        Pose pose = ping.odometry();
        String cells = pose == null ? ",,," : pose.x() + "," + pose.y() + "," + pose.z() + "," + pose.yaw();
        return String.format(
                Locale.ROOT, "%s,%s,%.3f\n", ping.id(), cells, Objects.requireNonNullElse(ping.time(), 0.0));
    }

    private static int startOfLastRow(String text) {
        return text.lastIndexOf('\n', text.length() - 2) + 1;
    }
}
