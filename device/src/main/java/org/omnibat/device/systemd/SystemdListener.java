package org.omnibat.device.systemd;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.device.service.State;

/**
 * Keeps systemd told of the service's state. It has no timer of its own: the watchdog is fed only by the pipeline's
 * signs of life, so a pipeline that hangs gets the service restarted.
 */
public final class SystemdListener implements ServiceListener, AutoCloseable {
    /** Replaying a long survey may outlast the unit's start timeout, so each sign of life buys this much more. */
    private static final Duration START_EXTENSION = Duration.ofSeconds(60);

    private final Notifier notifier;
    private volatile boolean started;

    SystemdListener(Notifier notifier) {
        this.notifier = notifier;
    }

    /** A listener for the systemd that started this process. It does nothing when none is listening. */
    public static SystemdListener fromEnvironment() {
        return new SystemdListener(Notifier.fromEnvironment());
    }

    /** A fault counts as started too: the service is up, says what is wrong, and recovers by itself. */
    @Override
    public synchronized void stateChanged(State state, @Nullable String problem) {
        notifier.status(state.name().toLowerCase(Locale.ROOT) + (problem == null ? "" : ": " + problem));
        if (!started && state != State.STARTING) {
            started = true;
            notifier.ready();
        }
    }

    @Override
    public void alive() {
        if (started) {
            notifier.feedWatchdog();
        } else {
            notifier.extendTimeout(START_EXTENSION);
        }
    }

    /** Announces the stop. */
    @Override
    public void close() {
        notifier.stopping();
    }
}
