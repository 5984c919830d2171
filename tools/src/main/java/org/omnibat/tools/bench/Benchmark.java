package org.omnibat.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A part of the real-time budget. docs/speed.md gives each method. */
public interface Benchmark {
    /** Four pings a second. */
    double PING_PERIOD_SECONDS = 0.25;

    /** How often {@link #run} reports progress. */
    int steps();

    /** Measures, with an empty folder for whatever must be on a disk. */
    List<Figure> run(Path scratch, Runnable step) throws IOException;
}
