package org.omnibat.tools.bench;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.omnibat.config.InputException;

/** A new folder that is removed with all in it when closed, or when the program is interrupted. */
public final class ScratchFolder implements AutoCloseable {
    /** At an interrupt a benchmark is still writing, so one sweep may not leave the folder empty. */
    private static final int SWEEPS = 10;

    private final Path path;

    public ScratchFolder(Path parent) {
        try {
            path = Files.createTempDirectory(parent, "omnibat-bench-");
        } catch (IOException trouble) {
            throw InputException.about(parent, trouble);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public Path path() {
        return path;
    }

    @Override
    public void close() {
        for (int i = 0; i < SWEEPS && Files.exists(path); i++) {
            remove(path.toFile());
        }
    }

    private static void remove(File file) {
        File[] children = file.listFiles();
        if (children != null) {
            for (File child : children) {
                remove(child);
            }
        }
        file.delete();
    }
}
