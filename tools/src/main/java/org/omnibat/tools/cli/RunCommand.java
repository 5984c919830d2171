package org.omnibat.tools.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.daemon.Daemon;
import org.omnibat.device.daemon.JournalLog;
import org.omnibat.tools.live.SimulatedService;
import org.omnibat.tools.live.Tour;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Run the service: ping, record and map, and serve the web page and the routes.",
        footer = {
            "%nExamples:",
            "  omnibat run --simulate              watch it at http://127.0.0.1:8642/",
            "  omnibat run --config omnibat.toml   map with a real speaker and microphone"
        })
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingsOption config;

    @Option(
            names = "--simulate",
            description =
                    "Drive a simulated robot instead of the sound card. Unless a --config says otherwise, it pings by "
                            + "interval and records to a temporary folder that is removed at the end.")
    private boolean simulate;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the simulated room or flat. Default: 1.")
    private long seed = 1;

    @Mixin
    private SceneOptions scene;

    @Override
    public Integer call() throws IOException {
        if (scene.isChosen() && !simulate) {
            throw new InputException("--flat and --one-room choose what is simulated: add --simulate");
        }
        JournalLog.install();
        try (Daemon daemon = simulate ? simulation() : new Daemon(config.read())) {
            Runtime.getRuntime().addShutdownHook(new Thread(daemon::close, "omnibat-stop"));
            if (simulate) {
                Tour tour = new Tour(daemon.settings().survey(), seed, isFlat(daemon.settings()));
                tour.driveFor(daemon.startSimulated(tour));
            } else {
                daemon.startOnCard();
            }
            daemon.awaitEnd();
        }
        return 0;
    }

    private boolean isFlat(Settings settings) {
        boolean onFloor = settings.survey().dimension() == 2;
        if (scene.isFlat(false) && !onFloor) {
            throw new InputException(
                    "the robot in the flat stays on the floor: set dimension = 2, or leave out --flat");
        }
        return scene.isFlat(onFloor);
    }

    /** The installed settings are the real robot's, so a simulation reads only a file that it is given. */
    private Daemon simulation() throws IOException {
        return spec.commandLine().getParseResult().hasMatchedOption("--config")
                ? SimulatedService.daemonFor(config.read(), config.file().orElseThrow())
                : SimulatedService.daemonFor(Settings.defaults(), null);
    }
}
