package org.omnibat.device.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.omnibat.device.Threads;
import org.omnibat.device.audio.Nanos;

/** Repeats the service's chores, each on a thread of its own so that none can hold up another. */
final class Clockwork implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Clockwork.class.getName());

    private final Consumer<Throwable> fatal;
    private final List<ExecutorService> timers = new ArrayList<>();
    private final Set<String> failing = ConcurrentHashMap.newKeySet();

    Clockwork(Consumer<Throwable> fatal) {
        this.fatal = fatal;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized void every(double seconds, String name, Runnable chore) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
        timers.add(timer);
        timer.scheduleWithFixedDelay(() -> run(name, chore), 0, Nanos.of(seconds), TimeUnit.NANOSECONDS);
    }

    @Override
    public synchronized void close() {
        timers.forEach(ExecutorService::shutdown);
    }

    private void run(String name, Runnable chore) {
        try {
            chore.run();
            failing.remove(name);
        } catch (RuntimeException bug) {
            if (failing.add(name)) {
                LOG.log(Level.SEVERE, "the " + name + " chore failed, and is tried again", bug);
            }
        } catch (Error error) {
            fatal.accept(error);
        }
    }
}
