package org.omnibat.device.daemon;

import java.nio.file.Path;
import java.util.function.Function;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.service.Service;

/** A running service on a free port of loopback. */
record Rig(Daemon daemon, Service service, Client client) implements AutoCloseable {
    /** @param settings further lines of TOML, with dotted keys */
    static Rig start(Path stateDir, Sonar sonar, String... settings) {
        return start(stateDir, daemon -> daemon.startSimulated(sonar), settings);
    }

    static Rig onCard(Path stateDir, String... settings) {
        return start(stateDir, Daemon::startOnCard, settings);
    }

    private static Rig start(Path stateDir, Function<Daemon, Service> how, String... settings) {
        String toml = "state_dir = '" + stateDir + "'\nhttp.port = 0\n" + String.join("\n", settings);
        Daemon daemon = new Daemon(Settings.parse(toml, "the test's settings"));
        try {
            Service service = how.apply(daemon);
            return new Rig(daemon, service, new Client(daemon.url()));
        } catch (RuntimeException failure) {
            daemon.close();
            throw failure;
        }
    }

    @Override
    public void close() {
        daemon.close();
    }
}
