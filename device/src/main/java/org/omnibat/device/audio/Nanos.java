package org.omnibat.device.audio;

/** Converts between seconds and the monotonic clock of {@link System#nanoTime()}. */
public final class Nanos {
    private Nanos() {}

    public static long of(double seconds) {
        return Math.round(seconds * 1e9);
    }

    public static double secondsBetween(long earlier, long later) {
        return (later - earlier) / 1e9;
    }

    public static double secondsSince(long earlier) {
        return secondsBetween(earlier, System.nanoTime());
    }
}
