package org.omnibat.device;

import java.util.concurrent.ThreadFactory;

/** Makes threads that have a name and never keep the program from ending. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory named(String job) {
        return work -> {
            Thread thread = new Thread(work, "omnibat-" + job);
            thread.setDaemon(true);
            return thread;
        };
    }
}
