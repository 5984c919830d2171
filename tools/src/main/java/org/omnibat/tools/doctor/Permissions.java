package org.omnibat.tools.doctor;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import org.omnibat.config.InputException;

/** Whether this user may use the state folder and the device files. */
final class Permissions {
    private static final String SUBJECT = "permissions";

    /** About a quarter of an hour of pings. */
    private static final long LEAST_FREE_BYTES = 100_000_000;

    private Permissions() {}

    /** The folder need not exist yet, if it can be made. */
    static Finding ofStateFolder(Path folder) {
        Path nearest = folder.toAbsolutePath();
        while (!Files.exists(nearest)) {
            nearest = Objects.requireNonNull(nearest.getParent());
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            return Finding.mend(
                    "state folder",
                    "the user " + user() + " cannot write in " + nearest
                            + "; put `sudo -u omnibat` before this command, or set state_dir");
        }
        long freeBytes = nearest.toFile().getUsableSpace();
        String free = folder + " has " + freeBytes / 1_000_000 + " MB free";
        return freeBytes < LEAST_FREE_BYTES
                ? Finding.mend("state folder", free + "; make room, or set state_dir")
                : Finding.ok("state folder", free);
    }

    /** Of the files in {@code folder} that match {@code glob}. */
    static Finding ofDevices(Path folder, String glob) {
        String pattern = folder.resolve(glob).toString();
        if (!Files.isDirectory(folder)) {
            return Finding.note(SUBJECT, "there is no " + pattern);
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, glob)) {
            Finding finding = Finding.note(SUBJECT, "there is no " + pattern);
            for (Path file : files) {
                if (!Files.isReadable(file) || !Files.isWritable(file)) {
                    return forbidden(file);
                }
                finding = Finding.ok(SUBJECT, user() + " may use " + pattern);
            }
            return finding;
        } catch (IOException e) {
            return Finding.mend(SUBJECT, folder + ": " + InputException.reason(e));
        }
    }

    private static Finding forbidden(Path file) throws IOException {
        String group =
                Files.readAttributes(file, PosixFileAttributes.class).group().getName();
        String cure = group.equals("root")
                ? "give it to a group of its own by a udev rule, as Raspberry Pi OS does"
                : "run `sudo adduser " + user() + " " + group + "` and log in again";
        return Finding.mend(SUBJECT, user() + " may not use " + file + "; " + cure);
    }

    private static String user() {
        return System.getProperty("user.name");
    }
}
