package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/** Names that count up, such as ping-007. No name holds a date, because a board's wall clock steps backward. */
record Numbered(String prefix, int digits) {
    static final Numbered SURVEYS = new Numbered("survey-", 4);
    static final Numbered PINGS = new Numbered("ping-", 3);
    static final Numbered DAMAGED_CALIBRATIONS = new Numbered("damaged-calibration-", 1);

    String name(int number) {
        return prefix + String.format(Locale.ROOT, "%0" + digits + "d", number);
    }

    /** The number in a name, if it is the very name that {@link #name} gives. */
    OptionalInt numberOf(String name) {
        String rest = name.startsWith(prefix) ? name.substring(prefix.length()) : "";
        return rest.matches("[0-9]{1,9}") && name(Integer.parseInt(rest)).equals(name)
                ? OptionalInt.of(Integer.parseInt(rest))
                : OptionalInt.empty();
    }

    /** The highest number among a folder's entries whose names end in {@code suffix}, or 0. */
    int lastIn(Path folder, String suffix) throws IOException {
        return numbersIn(folder, suffix).stream().reduce(0, Math::max);
    }

    /** The numbers of a folder's entries whose names end in {@code suffix}, in ascending order. */
    List<Integer> numbersIn(Path folder, String suffix) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, prefix + "*" + suffix)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                numberOf(name.substring(0, name.length() - suffix.length())).ifPresent(numbers::add);
            }
        } catch (DirectoryIteratorException failure) {
            throw new IOException(failure);
        }
        numbers.sort(null);
        return numbers;
    }
}
