package org.omnibat.device.service;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.omnibat.device.Threads;
import org.omnibat.device.audio.Nanos;

/** The service's background threads. A failure on any of them is fatal, because a restart loses nothing. */
final class Clockwork implements AutoCloseable {
    private final Consumer<Throwable> fatal;
    private final ExecutorService reviser = Executors.newSingleThreadExecutor(Threads.named("reviser"));
    private final List<ExecutorService> timers = new ArrayList<>();

    Clockwork(Consumer<Throwable> fatal) {
        this.fatal = fatal;
    }

    /** Repeats a chore on a thread of its own, so that no other can hold it up. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized void every(double seconds, String name, Runnable chore) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
        timers.add(timer);
        timer.scheduleWithFixedDelay(() -> run(chore), 0, Nanos.of(seconds), TimeUnit.NANOSECONDS);
    }

    void revise(Runnable revision) {
        if (!reviser.isShutdown()) {
            reviser.execute(() -> run(revision));
        }
    }

    @Override
    public synchronized void close() {
        timers.forEach(ExecutorService::shutdown);
        reviser.shutdown();
    }

    private void run(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error failure) {
            fatal.accept(failure);
        }
    }
}
