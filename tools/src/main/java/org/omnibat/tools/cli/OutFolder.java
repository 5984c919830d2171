package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.device.export.MapFiles;
import org.omnibat.tools.solve.Solved;

/** Keeps the files of two maps from mixing in an {@code --out} folder: a robot would drive by the older one's grid. */
final class OutFolder {
    static final String ECHOGRAM = "echogram.svg";
    static final String TRUTH = "map-and-truth.svg";

    /** Every name under which a command writes a part of a map. */
    private static final List<String> NAMES = Stream.of(MapFiles.everyName(), Solved.FILES, List.of(ECHOGRAM, TRUTH))
            .flatMap(List::stream)
            .toList();

    private OutFolder() {}

    static boolean wouldReplace(Path folder, Path file) throws IOException {
        for (String name : NAMES) {
            if (Files.exists(folder.resolve(name)) && Files.isSameFile(folder.resolve(name), file)) {
                return true;
            }
        }
        return false;
    }

    /** Makes the folder, and deletes those files of an earlier map that will not be replaced. It touches no others. */
    static void prepare(Path folder, List<String> toBeWritten) throws IOException {
        Files.createDirectories(folder);
        for (String name : NAMES) {
            if (!toBeWritten.contains(name) && !Files.isDirectory(folder.resolve(name))) {
                Files.deleteIfExists(folder.resolve(name));
            }
        }
    }
}
