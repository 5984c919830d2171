package org.omnibat.device.audio;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalDouble;

/** Measures a stream's real rate by the monotonic clock, to about one in a hundred. */
final class RateMeter {
    /** Blocks arrive up to 20 ms late, which is 2% of this. */
    private static final double SPAN_SECONDS = 1;

    /** The median of these ignores the spans in which a buffer was lost. */
    private static final int MOST_SPANS = 15;

    private static final int FEWEST_SPANS = 3;

    private final Deque<Double> rates = new ArrayDeque<>();
    private long spanStartNanos;
    private long spanFrames;

    /** Counts a block whose first frame was heard at {@code nanos}. */
    synchronized void count(int frames, long nanos) {
        double seconds = Nanos.secondsBetween(spanStartNanos, nanos);
        if (spanFrames > 0 && seconds >= SPAN_SECONDS) {
            rates.addLast(spanFrames / seconds);
            spanFrames = 0;
        }
        if (rates.size() > MOST_SPANS) {
            rates.removeFirst();
        }
        if (spanFrames == 0) {
            spanStartNanos = nanos;
        }
        spanFrames += frames;
    }

    /** Empty for the first few seconds. */
    synchronized OptionalDouble framesASecond() {
        return rates.size() < FEWEST_SPANS
                ? OptionalDouble.empty()
                : rates.stream()
                        .mapToDouble(rate -> rate)
                        .sorted()
                        .skip(rates.size() / 2)
                        .findFirst();
    }
}
