package org.omnibat.device.gpio;

/** Turns samples of a bouncing contact into clean edges. */
final class Debouncer {
    enum Edge {
        NONE,
        CLOSED,
        OPENED
    }

    private final long settleMillis;
    private boolean closed;
    private boolean lastSample;
    private long lastChangeMillis;

    /** A contact that starts closed gives no edge until it opens. */
    Debouncer(long settleMillis, boolean closed) {
        this.settleMillis = settleMillis;
        this.closed = closed;
        this.lastSample = closed;
    }

    Edge sample(boolean isClosed, long millis) {
        if (isClosed != lastSample) {
            lastSample = isClosed;
            lastChangeMillis = millis;
        }
        if (isClosed == closed || millis - lastChangeMillis < settleMillis) {
            return Edge.NONE;
        }
        closed = isClosed;
        return closed ? Edge.CLOSED : Edge.OPENED;
    }
}
