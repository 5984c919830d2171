package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.sync.LogClock;
import org.omnibat.device.sync.LogSync;
import org.omnibat.device.sync.PoseLog;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.PingEchoes;

/** Gives the pings of long recordings their times and poses in a log. */
final class LogTiming {
    private final Path path;
    private final PoseLog log;
    private final PipelineSetup setup;
    private final Consumer<String> warnings;

    LogTiming(Path path, PoseLog log, PipelineSetup setup, Consumer<String> warnings) {
        this.path = path;
        this.log = log;
        this.setup = setup;
        this.warnings = warnings;
    }

    /** The first recording starts about when the log does, and each other about when the one before it ends. */
    List<RecordedPing> attachTo(List<RecordedPing> pings) {
        Map<Path, List<RecordedPing>> byFile = new LinkedHashMap<>();
        pings.forEach(ping ->
                byFile.computeIfAbsent(ping.file(), file -> new ArrayList<>()).add(ping));
        List<RecordedPing> attached = new ArrayList<>();
        double start = log.start();
        for (List<RecordedPing> recording : byFile.values()) {
            if (recording.get(0).span() == null) {
                attached.addAll(recording);
                continue;
            }
            double[] seconds = recording.stream()
                    .mapToDouble(ping -> Objects.requireNonNull(ping.span()).seconds())
                    .toArray();
            LogClock clock = clockOf(recording, seconds, start);
            for (int i = 0; i < seconds.length; i++) {
                double time = clock.logTime(seconds[i]);
                attached.add(recording.get(i).at(log.at(time), time));
            }
            start = clock.logTime(seconds[seconds.length - 1]);
        }
        warnOfPingsWithoutPose(attached);
        return attached;
    }

    private LogClock clockOf(List<RecordedPing> recording, double[] seconds, double start) {
        EchoFinder finder = new EchoFinder(setup.probe(), setup.echoOptions());
        LogClock clock;
        try (PingSounds sounds = new PingSounds()) {
            clock = new LogSync(log, setup.mapperOptions())
                    .clockOf(seconds, start, i -> sounds.hear(recording.get(i), finder::listen, PingEchoes::rejected));
        }
        if (!clock.isSure()) {
            warnings.accept(String.format(
                    Locale.ROOT,
                    "%s: the echoes do not show when %s starts in this log, so %.2f s after its start is a guess;"
                            + " start both within 5 s of each other, and drive some curves",
                    path,
                    recording.get(0).file().getFileName(),
                    clock.logTime(0) - log.start()));
        }
        return clock;
    }

    private void warnOfPingsWithoutPose(List<RecordedPing> pings) {
        List<RecordedPing> without =
                pings.stream().filter(ping -> ping.odometry() == null).toList();
        if (!without.isEmpty()) {
            warnings.accept(path + ": the log has no pose at the time of "
                    + without.get(0).id()
                    + (without.size() > 1 ? " and " + (without.size() - 1) + " other pings" : "")
                    + "; start it before the recording, and stop it after");
        }
    }
}
