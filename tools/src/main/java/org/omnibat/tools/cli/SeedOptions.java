package org.omnibat.tools.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.OutlineFile;
import org.omnibat.tools.sim.room.Outline;
import picocli.CommandLine.Option;

/** The options that choose among the simulator's rooms. */
final class SeedOptions {
    @Option(names = "--seed", paramLabel = "N", description = "Chooses the room, the path and the device (default: 1).")
    private long seed = 1;

    @Option(
            names = "--outlines",
            paramLabel = "FILE",
            description = "Rooms for the family 'outline', one a line: {\"vertices_m\": [[x, y], ...]}.")
    private @Nullable Path outlines;

    long seed() {
        return seed;
    }

    boolean hasOutlines() {
        return outlines != null;
    }

    /** The family of that name, or when none is named the one that the other options suggest. */
    Family family(@Nullable String name) {
        if (name == null) {
            return hasOutlines() ? Family.OUTLINE : Family.POLYGON;
        }
        Family family = Family.named(name);
        if (family == Family.OUTLINE && !hasOutlines()) {
            throw new InputException("the family 'outline' needs rooms: name a file of them with --outlines");
        }
        return family;
    }

    List<Outline> outlines() {
        return outlines == null ? List.of() : OutlineFile.read(outlines);
    }
}
