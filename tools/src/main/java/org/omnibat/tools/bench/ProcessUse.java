package org.omnibat.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** What this process has used so far, on all its threads, as the operating system counts it. */
public final class ProcessUse {
    private static final int MOST_MEGABYTES = 200;
    private static final Path STATUS = Path.of("/proc/self/status");

    private ProcessUse() {}

    public static double processorSeconds() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .map(used -> used.toNanos() / 1e9)
                .orElse(Double.NaN);
    }

    /** Empty on a system other than Linux. */
    public static Optional<Figure> peakMemory() throws IOException {
        if (!Files.exists(STATUS)) {
            return Optional.empty();
        }
        return Files.readAllLines(STATUS).stream()
                .filter(line -> line.startsWith("VmHWM:"))
                .findFirst()
                .map(kilobytes -> Long.parseLong(kilobytes.replaceAll("\\D", "")) / 1024.0)
                .map(megabytes -> Figure.of("peak_memory", "peak memory, simulator included", megabytes, "MB")
                        .atMost(MOST_MEGABYTES));
    }
}
