package org.omnibat.slam.internal.echoes;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.omnibat.slam.Range;

/** Weighs each echo of a ping against the clutter around it, before anything is known of the room. */
public final class Clutter {
    /** Bounds the memory of a long survey; the weightiest are kept. */
    private static final int MOST_ECHOES = 64;

    /** Nearer than this, echoes come from the robot itself. */
    private static final double NEAREST_METRES = 0.2;

    /** Walls are not flat, nor microphones points, to better than this. */
    private static final double LEAST_SIGMA_METRES = 0.001;

    /** Echoes of higher order and of objects are counted within this distance of an echo. */
    private static final double NEIGHBOURHOOD_METRES = 0.5;

    /** A neighbour at least this share as strong could be mistaken for it. */
    private static final double RIVAL_SHARE = 0.7;

    /** Rayleigh peaks of salience s have the density s·exp(-s²) times this, a metre, for each unit of a wall's. */
    private static final double REVERBERANT_PER_METRE = 200;

    /** An echo this share as strong as the ping's best wall is as likely a wall as not. */
    private static final double WEAK_WALL_SHARE = 0.35;

    /** Echoes above this salience are too clear to be reverberation. */
    private static final double CLEAR_SALIENCE = 3;

    /** An echo this close behind a rival is mostly that rival's ringing or floor twin, and keeps this share of weight. */
    private static final double FOLLOWER_METRES = 0.025;

    private static final double FOLLOWER_SHARE = 0.3;

    private Clutter() {}

    public static Echoes weigh(List<Range> ranges) {
        List<Range> sorted = ranges.stream()
                .filter(range -> range.metres() > NEAREST_METRES)
                .sorted(Comparator.comparingDouble(Range::metres))
                .toList();
        double wallStrength = wallStrength(sorted);
        double[] weights = IntStream.range(0, sorted.size())
                .mapToDouble(echo -> weight(sorted, echo, wallStrength))
                .toArray();
        int[] kept = IntStream.range(0, sorted.size())
                .boxed()
                .sorted(Comparator.comparingDouble(echo -> -weights[echo]))
                .limit(MOST_ECHOES)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        return new Echoes(
                column(kept, echo -> sorted.get(echo).metres()),
                column(kept, echo -> Math.hypot(sorted.get(echo).sigma(), LEAST_SIGMA_METRES)),
                column(kept, echo -> sorted.get(echo).strength()),
                column(kept, echo -> sorted.get(echo).salience()),
                column(kept, echo -> weights[echo]),
                wallStrength);
    }

    /** Walls, floor and ceiling give the clearest echoes; the upper quartile of those passes over small objects. */
    private static double wallStrength(List<Range> ranges) {
        double clear = Math.min(
                CLEAR_SALIENCE,
                RIVAL_SHARE * ranges.stream().mapToDouble(Range::salience).max().orElse(0));
        double[] strengths = ranges.stream()
                .filter(range -> range.salience() >= clear)
                .mapToDouble(Range::strength)
                .sorted()
                .toArray();
        return strengths.length == 0 ? 0 : strengths[strengths.length * 2 / 3];
    }

    private static double weight(List<Range> ranges, int echo, double wallStrength) {
        Range range = ranges.get(echo);
        int rivals = 0;
        boolean follows = false;
        for (Range other : ranges) {
            if (Math.abs(other.metres() - range.metres()) < NEIGHBOURHOOD_METRES
                    && other.strength() >= RIVAL_SHARE * range.strength()) {
                rivals++;
                follows |= other.metres() < range.metres() && other.metres() > range.metres() - FOLLOWER_METRES;
            }
        }
        double salience = Math.max(1, range.salience());
        // An echo is among its own rivals, and counts as half of one.
        double density = (rivals - 0.5) / (2 * NEIGHBOURHOOD_METRES)
                + REVERBERANT_PER_METRE * salience * Math.exp(-salience * salience);
        double weakness = WEAK_WALL_SHARE * wallStrength / Math.max(Float.MIN_NORMAL, range.strength());
        return (follows ? FOLLOWER_SHARE : 1) / (density * (1 + weakness * weakness * weakness));
    }

    private static float[] column(int[] echoes, IntToDoubleFunction value) {
        float[] column = new float[echoes.length];
        for (int i = 0; i < column.length; i++) {
            column[i] = (float) value.applyAsDouble(echoes[i]);
        }
        return column;
    }
}
