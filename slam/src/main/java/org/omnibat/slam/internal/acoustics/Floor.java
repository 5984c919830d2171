package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the floor from the walls' echoes by way of ceiling and floor. The steady echoes alone can mislead: facing walls
 * give one too, and so does a second bounce off the floor.
 */
final class Floor {
    private static final double BIN_METRES = 0.002;
    private static final int BINS = (int) (Ceiling.HIGHEST_DEVICE_METRES / BIN_METRES);

    /** Nearer behind the echo by the ceiling come its ringing, and the echoes of skirting and door frames. */
    private static final int LOWEST_BIN = (int) (0.1 / BIN_METRES);

    /** An echo votes for the heights this many bins to either side of its own. */
    private static final int SPREAD_BINS = 3;

    /** From further away than this, the range says little of the height. */
    private static final double FARTHEST_METRES = 3;

    /** A height must have so many votes, and so many times as many as most heights have. */
    private static final double FEWEST_VOTES = 25;

    private static final double LEAST_CONTRAST = 3;

    /** A way with this share of the best one's votes is real too. */
    private static final double RIVAL_SHARE = 0.5;

    private Floor() {}

    /** As {@link Levels#under} takes them; none when the walls do not say. */
    static double[] detoursIn(List<Loudness.Lesson> lessons) {
        double[] votes = new double[BINS];
        lessons.stream().filter(lesson -> lesson.levels().hasCeiling()).forEach(lesson -> addVotes(lesson, votes));
        int best = summit(votes, 0, BINS);
        double usual = Arrays.stream(votes).sorted().toArray()[BINS / 2];
        if (votes[best] < Math.max(FEWEST_VOTES, LEAST_CONTRAST * usual)) {
            return new double[0];
        }
        // Between hard surfaces, a second bounce off the floor is heard about as often as the first.
        int half = summit(votes, best / 2 - SPREAD_BINS, best / 2 + SPREAD_BINS);
        int first = votes[half] > RIVAL_SHARE * votes[best] ? half : best;
        int apart = (int) (Ceiling.ONE_WAY_METRES / BIN_METRES);
        int rise = (int) (Ceiling.RISE_METRES / BIN_METRES);
        int lower = summit(votes, first - rise, first - apart);
        int higher = summit(votes, first + apart, first + rise);
        int other = votes[lower] > votes[higher] ? lower : higher;
        return IntStream.of(first, other)
                .filter(bin -> votes[bin] > RIVAL_SHARE * votes[first])
                .sorted()
                .mapToDouble(bin -> bin * BIN_METRES)
                .toArray();
    }

    /** The bin with the most votes among some; one that has none when there is no such bin. */
    private static int summit(double[] votes, int from, int to) {
        return IntStream.range(Math.max(LOWEST_BIN, from), Math.min(BINS, to))
                .reduce(0, (best, bin) -> votes[bin] > votes[best] ? bin : best);
    }

    private static void addVotes(Loudness.Lesson lesson, double[] votes) {
        Echoes ping = lesson.ping();
        double headroom = lesson.levels().headroom();
        double[] weights = ClutterModel.weights(ping, lesson.levels());
        for (double distance : lesson.distances()) {
            for (int echo = ping.from(Math.hypot(distance, headroom));
                    distance < FARTHEST_METRES && echo < ping.size();
                    echo++) {
                double place = (Math.sqrt(ping.metres(echo) * ping.metres(echo) - distance * distance) - headroom)
                        / BIN_METRES;
                double vote = Math.log(1 + weights[echo] / (2 * SPREAD_BINS * BIN_METRES));
                for (int bin = Math.max(LOWEST_BIN, (int) place - SPREAD_BINS + 1);
                        bin <= Math.min(BINS - 1, place + SPREAD_BINS);
                        bin++) {
                    votes[bin] += vote * (1 - Math.abs(bin - place) / (SPREAD_BINS + 1));
                }
            }
        }
    }
}
