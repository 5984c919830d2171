package org.omnibat.device.http;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * Drops a client that has stopped reading. The JDK's server can only limit a whole answer's time, which would cut off
 * event streams and long downloads; interrupting a write closes its socket.
 */
final class ImpatientStream extends OutputStream {
    /** The server keeps a buffer of twice the longest write for each connection. */
    private static final int PIECE_BYTES = 16 * 1024;

    private final OutputStream out;
    private final ScheduledExecutorService alarms;
    private final Duration patience;

    interface Write {
        void run() throws IOException;
    }

    ImpatientStream(OutputStream out, ScheduledExecutorService alarms, Duration patience) {
        this.out = out;
        this.alarms = alarms;
        this.patience = patience;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += PIECE_BYTES) {
            int from = offset + done;
            int count = Math.min(PIECE_BYTES, length - done);
            inTime(() -> out.write(bytes, from, count));
        }
    }

    @Override
    public void flush() throws IOException {
        inTime(out::flush);
    }

    @Override
    public void close() throws IOException {
        inTime(out::close);
    }

    void inTime(Write write) throws IOException {
        Future<?> alarm =
                alarms.schedule(Thread.currentThread()::interrupt, patience.toMillis(), TimeUnit.MILLISECONDS);
        try {
            write.run();
        } finally {
            alarm.cancel(false);
        }
    }
}
