package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one job for each input of a command. An input that fails is reported, and the others are still done.
 *
 * @param namer gives the name of an input's subfolder
 * @param out the value of {@code --out}
 */
record Batch(
        List<Path> inputs,
        Function<Path, String> namer,
        @Nullable Path out,
        Output output) {
    interface Job {
        /** The folder is where this input's files go, if any are wanted. It may not exist yet. */
        void run(Path input, String name, @Nullable Path outFolder) throws IOException;
    }

    /** Returns the exit status. */
    int run(Job job) throws IOException {
        if (out != null) {
            Files.createDirectories(out);
        }
        Set<String> names = new HashSet<>();
        int status = 0;
        for (Path input : inputs) {
            String name = unusedName(input, names);
            try {
                job.run(input, name, out == null || inputs.size() == 1 ? out : out.resolve(name));
            } catch (IOException | RuntimeException | OutOfMemoryError failure) {
                int failed = output.failure(inputs.size() > 1 || isArchive(input) ? input : "", failure);
                status = status == Failures.BUG ? status : failed;
            }
            if (output.isBroken()) {
                break;
            }
        }
        return status;
    }

    /** A message about a file in a zip names only that file. */
    private static boolean isArchive(Path input) {
        return input.toString().matches("(?is).*\\.zip");
    }

    /** Inputs from different places may share a name, and must not share a subfolder. */
    private String unusedName(Path input, Set<String> used) {
        String plain = namer.apply(input);
        String name = plain;
        for (int copy = 2; !used.add(name); copy++) {
            name = plain + "-" + copy;
        }
        return name;
    }
}
