package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.daemon.Daemon;
import org.omnibat.device.daemon.JournalLog;
import org.omnibat.tools.live.SimulatedService;
import org.omnibat.tools.live.Tour;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Runs the service: pings, records and maps, and serves the web page and the routes.",
        footer = {
            "%nExamples:",
            "  omnibat run --simulate              watch a simulated robot at http://127.0.0.1:8642/",
            "  omnibat run --config omnibat.toml   map with a real speaker and microphone"
        })
final class RunCommand implements Callable<Integer> {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The settings. Default: /etc/omnibat/omnibat.toml if it is there; none with --simulate.")
    private @Nullable Path config;

    @Option(
            names = "--simulate",
            description = "Drive a simulated robot instead of the sound card. Unless FILE says otherwise, it pings by "
                    + "interval and records to a temporary folder that is removed at the end.")
    private boolean simulate;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the simulated room. Default: 1.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        JournalLog.install();
        Settings settings = settings();
        try (Daemon daemon = simulate ? SimulatedService.daemonFor(settings, config) : new Daemon(settings)) {
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "omnibat-stop"));
            if (simulate) {
                Tour tour = new Tour(settings.survey(), seed);
                tour.driveFor(daemon.startSimulated(tour));
            } else {
                daemon.startOnCard();
            }
            daemon.awaitEnd();
        }
        return 0;
    }

    private Settings settings() {
        if (config != null) {
            return Settings.read(config);
        }
        return !simulate && Files.exists(Settings.INSTALLED_FILE)
                ? Settings.read(Settings.INSTALLED_FILE)
                : Settings.defaults();
    }
}
