package org.omnibat.device.ros;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Relates the stamps on the robot's odometry to {@link System#nanoTime()}. The two clocks need not agree: the message
 * that travelled fastest gives their offset, so one that the bridge held up still lands at the moment it describes.
 */
final class RobotClock {
    /** Long enough to outlast a hiccup of the network, short enough to follow a clock that is set back. */
    static final long MEMORY_NANOS = 3 * RosMessages.NANOS_PER_SECOND;

    /** Recent messages that no later one has beaten, so that the fastest is first. */
    private final Deque<Arrival> fastest = new ArrayDeque<>();

    private long lastStampNanos;
    private boolean stampIsNews;

    /** Notes a message, and returns the moment of its stamp on the local clock. */
    synchronized long toLocal(long stampNanos, long arrivedNanos) {
        // A stamp that does not advance was left unset, or its clock was restarted.
        if (stampNanos <= lastStampNanos) {
            fastest.clear();
        }
        stampIsNews = stampNanos != 0 && (stampIsNews || stampNanos != lastStampNanos);
        lastStampNanos = stampNanos;
        if (stampNanos == 0) {
            return arrivedNanos;
        }
        Arrival arrival = new Arrival(arrivedNanos, arrivedNanos - stampNanos);
        fastest.removeIf(
                earlier -> earlier.offsetNanos >= arrival.offsetNanos || arrivedNanos - earlier.atNanos > MEMORY_NANOS);
        fastest.addLast(arrival);
        return stampNanos + fastest.getFirst().offsetNanos;
    }

    /** The latest stamp, or null when none has come since this was last asked. */
    synchronized @Nullable Long takeStamp() {
        Long news = stampIsNews ? Long.valueOf(lastStampNanos) : null;
        stampIsNews = false;
        return news;
    }

    /** A local moment on the robot's clock, or null while no stamped odometry arrives. */
    synchronized @Nullable Long toRobot(long localNanos) {
        if (fastest.isEmpty() || localNanos - fastest.getLast().atNanos > MEMORY_NANOS) {
            return null;
        }
        return localNanos - fastest.getFirst().offsetNanos;
    }

    private record Arrival(long atNanos, long offsetNanos) {}
}
