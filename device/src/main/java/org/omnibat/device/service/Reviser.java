package org.omnibat.device.service;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.Threads;
import org.omnibat.device.audio.Nanos;

/** The thread on which the map is revised, beside the pings. */
final class Reviser implements Executor, AutoCloseable {
    /** A revision is bounded, and takes a small board seconds. */
    private static final double HUNG_SECONDS = 300;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("reviser"));
    private final Consumer<Throwable> fatal;
    private volatile @Nullable Long startedNanos;

    Reviser(Consumer<Throwable> fatal) {
        this.fatal = fatal;
    }

    @Override
    public void execute(Runnable revision) {
        try {
            thread.execute(() -> run(revision));
        } catch (RejectedExecutionException stopping) {
            // The next start replays the survey.
        }
    }

    boolean isHungAt(long nanos) {
        Long started = startedNanos;
        return started != null && Nanos.secondsBetween(started, nanos) > HUNG_SECONDS;
    }

    @Override
    public void close() {
        thread.shutdown();
    }

    private void run(Runnable revision) {
        startedNanos = System.nanoTime();
        try {
            revision.run();
        } catch (Error error) {
            fatal.accept(error);
        } finally {
            startedNanos = null;
        }
    }
}
