package org.omnibat.device;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Makes threads that have a name and never keep the program from ending. */
public final class Threads {
    private Threads() {}

    /** Takes no more work, and waits this long at most for what is under way. */
    public static void finish(ExecutorService threads, long seconds) {
        threads.shutdown();
        try {
            threads.awaitTermination(seconds, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    public static ThreadFactory named(String job) {
        return work -> {
            Thread thread = new Thread(work, "omnibat-" + job);
            thread.setDaemon(true);
            return thread;
        };
    }
}
