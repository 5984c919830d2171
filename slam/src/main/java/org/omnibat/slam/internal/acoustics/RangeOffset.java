package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds the metres that a device adds to every range. The direct path then makes a wall seem further away than the path
 * by the ceiling does, and a fit that mixed them would bend.
 */
final class RangeOffset {
    /** A wall's echoes are looked for this near to where they are expected, and must be this clear. */
    private static final double REACH_METRES = 0.03;

    private static final double LEAST_SALIENCE = 3;
    private static final int FEWEST_PAIRS = 15;

    /** This share of the pairs must agree to this. An offset of less than twice as much is left alone. */
    private static final double AGREEING_SHARE = 0.4;

    private static final double AGREEMENT_METRES = 0.004;

    private RangeOffset() {}

    /** The median over the walls that were heard both ways; 0 when they do not agree. */
    static double learntFrom(List<Loudness.Lesson> lessons) {
        DoubleStream.Builder offsets = DoubleStream.builder();
        for (Loudness.Lesson lesson : lessons) {
            Echoes ping = lesson.ping();
            double headroom = lesson.levels().headroom();
            for (double distance : lesson.levels().hasCeiling() ? lesson.distances() : new double[0]) {
                int direct = ping.near(distance, REACH_METRES);
                int overhead = ping.near(Math.hypot(distance, headroom), REACH_METRES);
                if (Math.min(direct, overhead) != Echoes.NONE
                        && Math.min(ping.salience(direct), ping.salience(overhead)) > LEAST_SALIENCE) {
                    // The smaller root of (b - e)² = (a - e)² + (h - e)².
                    double a = ping.metres(direct);
                    double b = ping.metres(overhead);
                    offsets.add(a + headroom - b - Math.sqrt(2 * (b - a) * (b - headroom)));
                }
            }
        }
        double[] sorted = offsets.build().filter(Double::isFinite).sorted().toArray();

        double median = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
        long agreeing = Arrays.stream(sorted)
                .filter(offset -> Math.abs(offset - median) < AGREEMENT_METRES)
                .count();
        return agreeing >= Math.max(FEWEST_PAIRS, AGREEING_SHARE * sorted.length)
                        && Math.abs(median) > 2 * AGREEMENT_METRES
                ? median
                : 0;
    }
}
