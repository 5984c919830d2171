package org.omnibat.device.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Tells knocks from sweeps by their timing. A click matches a piece of a sweep, and in a pause nothing louder hides it. */
final class Rhythm {
    /** A loop around {@code aplay} keeps its period to within this share. */
    private static final double JITTER = 0.15;

    /** Pings have a rhythm when this share of their gaps keep the period. */
    private static final double STEADY_SHARE = 0.6;

    /** A ping keeps the beat even when its neighbour was lost. */
    private static final int MOST_BEATS = 2;

    private static final int FEWEST_PINGS = 8;

    private Rhythm() {}

    /** Where pings keep a period, those that are on the beat with a neighbour; otherwise all. */
    static List<Long> withoutStrays(List<Long> starts) {
        if (starts.size() < FEWEST_PINGS) {
            return starts;
        }
        long[] gaps = IntStream.range(1, starts.size())
                .mapToLong(i -> starts.get(i) - starts.get(i - 1))
                .toArray();
        long period = Arrays.stream(gaps).sorted().toArray()[gaps.length / 2];
        if (Arrays.stream(gaps).filter(gap -> onBeat(gap, period, 1)).count() < STEADY_SHARE * gaps.length) {
            return starts;
        }
        return IntStream.range(0, starts.size())
                .filter(i -> (i > 0 && onBeat(gaps[i - 1], period, MOST_BEATS))
                        || (i < gaps.length && onBeat(gaps[i], period, MOST_BEATS))
                        || isAmid(gaps, i, period))
                .mapToObj(starts::get)
                .toList();
    }

    /** A ping that a busy computer played late has near neighbours on both sides. */
    private static boolean isAmid(long[] gaps, int index, long period) {
        return index > 0
                && index < gaps.length
                && gaps[index - 1] + gaps[index] > (2 - JITTER) * period
                && Math.max(gaps[index - 1], gaps[index]) < (MOST_BEATS + 1) * period;
    }

    private static boolean onBeat(long gap, long period, int mostBeats) {
        long beats = Math.round((double) gap / period);
        return beats >= 1 && beats <= mostBeats && Math.abs(gap - beats * period) <= JITTER * period;
    }
}
