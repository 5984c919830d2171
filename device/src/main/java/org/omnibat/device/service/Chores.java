package org.omnibat.device.service;

import java.util.function.Consumer;
import org.omnibat.config.Settings;

/** What the service does by the clock: its news, its automatic pings, and another look at whatever has failed. */
final class Chores implements AutoCloseable {
    /** The card takes probes in blocks of this length, so a finer beat gains nothing. */
    private static final double TRIGGER_POLL_SECONDS = 0.01;

    private static final double STATE_POLL_SECONDS = 0.2;
    private static final double NEWS_SECONDS = 1;

    /** Counting a full disk's files takes a small board about a second. */
    private static final double RECHECK_SECONDS = 5;

    private final Clockwork clockwork;
    private final Listeners listeners;
    private final Worker worker;

    Chores(Listeners listeners, Worker worker, Consumer<Throwable> fatal) {
        this.clockwork = new Clockwork(fatal);
        this.listeners = listeners;
        this.worker = worker;
    }

    /** Begins the signs of life, which a long start needs too. */
    void startPulse(Reviser reviser) {
        clockwork.every(NEWS_SECONDS, "pulse", () -> {
            if (worker.isAlive() && !reviser.isHungAt(System.nanoTime())) {
                listeners.tell(ServiceListener::alive);
            }
        });
    }

    void startTheRest(Settings settings, Condition condition, Modes modes, Recorder recorder, PingDesk pings) {
        clockwork.every(STATE_POLL_SECONDS, "state", () -> listeners.tellState(condition::status));
        clockwork.every(RECHECK_SECONDS, "disk", () -> {
            if (modes.isTroubled() && worker.backlog() == 0) {
                PingDesk.logFailure("a look at the disk", pings.alone(pings::recheck));
            }
        });
        MapFeed feed = new MapFeed(modes::map, map -> listeners.tell(each -> each.mapChanged(map)));
        clockwork.every(NEWS_SECONDS, "map", feed::poll);
        clockwork.every(NEWS_SECONDS, "settle", () -> recorder.map().settleIfQuiet());
        Trigger trigger = new Trigger(
                settings,
                pings.odometry()::latest,
                () -> condition.status().state() == State.READY && pings.pingInPassing());
        if (trigger.isAutomatic()) {
            clockwork.every(TRIGGER_POLL_SECONDS, "trigger", () -> trigger.poll(System.nanoTime()));
        }
    }

    @Override
    public void close() {
        clockwork.close();
    }
}
