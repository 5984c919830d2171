package org.omnibat.device.daemon;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.Health;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.gpio.Gpio;
import org.omnibat.device.http.Api;
import org.omnibat.device.http.WebServer;
import org.omnibat.device.ros.RosBridge;
import org.omnibat.device.service.Refusal;
import org.omnibat.device.service.Service;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.systemd.SystemdListener;

/** The service with all that surrounds it: its folder, HTTP, pins, ROS and systemd. They stop in reverse order. */
public final class Daemon implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Daemon.class.getName());

    private final Settings settings;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile @Nullable URI url;

    public Daemon(Settings settings) {
        this.settings = settings;
    }

    /** Starts on the sound card, and returns once the survey has been caught up with. */
    public Service startOnCard() {
        Settings.Audio audio = settings.audio();
        SoundCard card = new SoundCard(audio.playback(), audio.capture(), audio.rateHz(), ended::completeExceptionally);
        return start(card, card::keepOpen, false);
    }

    public Service startSimulated(Sonar simulator) {
        return start(simulator, () -> {}, true);
    }

    public Settings settings() {
        return settings;
    }

    public URI url() {
        URI known = url;
        if (known == null) {
            throw new IllegalStateException("the service has not been started");
        }
        return known;
    }

    /** Returns when it has been closed; throws what failed, if only a restart can mend that. */
    public void awaitEnd() {
        Futures.await(ended);
    }

    /** Has {@code part} closed before all that was started earlier. */
    public synchronized <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception failure) {
                LOG.log(Level.WARNING, "a part did not stop cleanly", failure);
            }
        }
        ended.complete(true);
    }

    private Service start(Sonar sonar, Runnable openSonar, boolean simulated) {
        StateFolder state = own(StateFolder.claim(settings.stateDir()));
        Service service = new Service(settings, own(sonar), state, ended::completeExceptionally);
        url = own(WebServer.start(settings.http(), new Api(service, settings, simulated)))
                .url();
        plugIn(service, Gpio.keepOpen(settings.gpio(), service::trigger, service::startCalibration));
        if (settings.ros().enabled()) {
            plugIn(service, RosBridge.start(settings.ros(), service, service));
        }
        // Stopped before the server and the card, so that a ping under way is finished and answered.
        own(service);
        plugIn(service, SystemdListener.fromEnvironment());
        LOG.info("listening on " + url);
        openSonar.run();
        try {
            service.start();
        } catch (Refusal stoppedMeanwhile) {
            LOG.info("stopped while starting");
        }
        return service;
    }

    private <T extends ServiceListener & AutoCloseable> void plugIn(Service service, T listener) {
        service.addListener(own(listener));
        if (listener instanceof Health part) {
            service.watch(part);
        }
    }
}
