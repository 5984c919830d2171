package org.omnibat.tools.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.config.SurveySettings;
import org.omnibat.config.Toml;
import org.omnibat.device.daemon.Daemon;
import org.omnibat.device.store.Folders;

/** Runs the service against the simulator, with no hardware and with nothing written to the real service's folder. */
public final class SimulatedService {
    private SimulatedService() {}

    /** A daemon that pings by interval and keeps its state in a temporary folder, unless the file says otherwise. */
    public static Daemon daemonFor(Settings given, @Nullable Path file) throws IOException {
        boolean modeChosen =
                file != null && !Toml.read(file).text("trigger.mode", "").isEmpty();
        boolean temporary = given.stateDir().equals(Settings.defaults().stateDir());
        Path stateDir = temporary ? Files.createTempDirectory("omnibat-simulated-") : given.stateDir();
        Settings.Trigger trigger = new Settings.Trigger(
                modeChosen ? given.trigger().mode() : Settings.TriggerMode.INTERVAL,
                given.trigger().intervalSeconds(),
                given.trigger().distanceMetres());
        Daemon daemon = new Daemon(new Settings(
                stateDir,
                temporary ? withKnownTemperature(given.survey()) : given.survey(),
                given.audio(),
                given.probe(),
                trigger,
                given.http(),
                given.storage(),
                Settings.defaults().gpio(),
                given.ros(),
                given.locate()));
        if (temporary) {
            daemon.own(() -> Folders.delete(stateDir));
        }
        return daemon;
    }

    /** The simulated air has just the settings' temperature, so no ± need allow for a guess. */
    private static SurveySettings withKnownTemperature(SurveySettings given) {
        return new SurveySettings(
                given.dimension(),
                given.rightAngles(),
                given.temperatureCelsius(),
                given.speakerMicDistanceMetres(),
                given.channel(),
                true,
                given.mount());
    }
}
