package org.omnibat.device.service;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.omnibat.device.Threads;

/** The one thread that writes to the survey and feeds the pipeline. It takes jobs in order, from a bounded queue. */
final class Worker implements AutoCloseable {
    private static final int MOST_WAITING = 16;

    /** Long enough for a ping to reach the disk. */
    private static final long CLOSING_SECONDS = 3;

    private final ThreadPoolExecutor thread = new ThreadPoolExecutor(
            1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), Threads.named("worker"));
    private final AtomicInteger backlog = new AtomicInteger();
    private final AtomicBoolean progressed = new AtomicBoolean();
    private final Consumer<Throwable> fatal;

    /** @param fatal told of an error, such as a full heap, after which nothing can be trusted */
    Worker(Consumer<Throwable> fatal) {
        this.fatal = fatal;
    }

    <T> CompletableFuture<T> submit(Supplier<T> job) {
        backlog.incrementAndGet();
        try {
            return CompletableFuture.supplyAsync(() -> run(job), thread);
        } catch (RejectedExecutionException full) {
            backlog.decrementAndGet();
            return CompletableFuture.failedFuture(
                    thread.isShutdown()
                            ? Refusal.stopping()
                            : new Refusal(Refusal.Reason.BUSY, "too many requests are waiting; send one at a time"));
        }
    }

    /** How many jobs are running or waiting. */
    int backlog() {
        return backlog.get();
    }

    /** Called by a long job after each of its steps. */
    void noteProgress() {
        if (thread.isShutdown()) {
            throw Refusal.stopping();
        }
        progressed.set(true);
    }

    /** Whether it has nothing to do, or has moved on since this was last asked. */
    boolean isAlive() {
        return progressed.getAndSet(false) || backlog() == 0;
    }

    /** Lets the running job finish, and refuses those that wait. */
    @Override
    public void close() {
        Threads.finish(thread, CLOSING_SECONDS);
    }

    private <T> T run(Supplier<T> job) {
        try {
            noteProgress();
            return job.get();
        } catch (Error error) {
            fatal.accept(error);
            throw error;
        } finally {
            backlog.decrementAndGet();
        }
    }
}
