package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.omnibat.tools.bench.Benchmark;
import org.omnibat.tools.bench.EnduranceBenchmark;
import org.omnibat.tools.bench.Figure;
import org.omnibat.tools.bench.Growth;
import org.omnibat.tools.bench.HomeBenchmark;
import org.omnibat.tools.bench.LatencyBenchmark;
import org.omnibat.tools.bench.LocateBenchmark;
import org.omnibat.tools.bench.ProcessUse;
import org.omnibat.tools.bench.ReplayBenchmark;
import org.omnibat.tools.bench.ScratchFolder;
import org.omnibat.tools.bench.SignalBenchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Measure speed and memory on this machine, against the real-time budget.",
        footer = {
            "%nExamples:",
            "  omnibat bench                       all: some minutes, and 400 MB of disk",
            "  omnibat bench replay dsp            the quick parts",
            "  omnibat bench home                  a home of 20 rooms",
            "  omnibat bench endurance --pings 2000"
        })
final class BenchCommand implements Callable<Integer> {
    private static final int MOST_PINGS = 20_000;

    /** In the order that they run. */
    enum Part {
        REPLAY,
        DSP,
        LATENCY,
        ENDURANCE,
        HOME,
        LOCATE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Parameters(paramLabel = "PART", description = "Any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--pings", paramLabel = "N", description = "Length of the long survey (default: 10000).")
    private int pings = 10_000;

    @Option(names = "--home-pings", paramLabel = "N", description = "Length of the tour of 20 rooms (default: 5000).")
    private int homePings = 5000;

    @Option(names = "--live-pings", paramLabel = "N", description = "Pings timed at four a second (default: 240).")
    private int livePings = 240;

    @Option(
            names = "--scratch",
            paramLabel = "DIR",
            description = "A folder on the disk to be timed; what is written there is removed (default: /var/tmp).")
    private Path scratch = Path.of("/var/tmp");

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        double startSeconds = ProcessUse.processorSeconds();
        Counts.require("--pings", pings, Growth.FEWEST_PINGS, MOST_PINGS);
        Counts.require("--home-pings", homePings, Growth.FEWEST_PINGS, MOST_PINGS);
        Counts.require("--live-pings", livePings, 1, MOST_PINGS);
        Logger.getLogger("").setLevel(Level.WARNING);
        for (Part part : parts.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.copyOf(parts)) {
            measure(part, benchmark(part, startSeconds)).forEach(this::print);
        }
        ProcessUse.peakMemory().ifPresent(this::print);
        return 0;
    }

    private Benchmark benchmark(Part part, double startSeconds) {
        return switch (part) {
            case REPLAY -> new ReplayBenchmark(startSeconds);
            case DSP -> new SignalBenchmark();
            case LATENCY -> new LatencyBenchmark(livePings);
            case ENDURANCE -> new EnduranceBenchmark(pings, livePings);
            case HOME -> new HomeBenchmark(homePings);
            case LOCATE -> new LocateBenchmark();
        };
    }

    private List<Figure> measure(Part part, Benchmark benchmark) throws IOException {
        try (ScratchFolder folder = new ScratchFolder(scratch);
                Progress progress = new Progress(part.toString(), benchmark.steps())) {
            return benchmark.run(folder.path(), progress::step);
        }
    }

    private void print(Figure figure) {
        output.result(figure::json, figure::text);
    }
}
