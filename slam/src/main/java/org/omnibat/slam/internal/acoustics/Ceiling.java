package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One ceiling, by the echoes that it gives a device below it: its own, those by way of the floor as well, and the one
 * by the ceiling twice. Facing walls give a steady echo too, but not that company.
 *
 * @param detours as in {@link Levels#under}
 */
record Ceiling(double headroom, double[] detours) {
    /** A steady echo nearer than this is more likely a table, or the floor of a tall robot. */
    private static final double LOWEST_HEADROOM_METRES = 1;

    /** No room is lower than a door. */
    private static final double LOWEST_HEIGHT_METRES = 2.1;

    private static final double LOWEST_DEVICE_METRES = 0.05;
    static final double HIGHEST_DEVICE_METRES = 1.8;

    /** The two ways by floor and ceiling differ by the microphone's rise above the speaker, which is at most this. */
    static final double RISE_METRES = 0.1;

    /** Two echoes nearer to each other than this are one way, smeared by the speaker's body. */
    static final double ONE_WAY_METRES = 0.022;

    /** A ceiling bows by this much across a room. */
    private static final double BOW_METRES = 0.006;

    /** A candidate recurs in this share of the pings, and one with no company in this. */
    private static final double RECURRING_SHARE = 0.33;

    private static final double LONE_SHARE = 0.65;

    /** An echo counts by the logarithm of its salience up to this, and its absence by this. */
    private static final double MOST_SALIENCE = 8;

    private static final double SILENCE_NATS = -0.7;

    /** The echo by floor and ceiling has company of its own, so of two candidates the lower is preferred. */
    private static final double NATS_PER_METRE = 0.3;

    /** The ceiling that best explains the steady echoes of some pings. */
    static Optional<Ceiling> heardIn(List<Echoes> pings) {
        double[] steady = StaticEchoes.recurring(pings, RECURRING_SHARE);
        double[] nats =
                Arrays.stream(steady).map(range -> meanNats(pings, range)).toArray();
        Ceiling best = null;
        double most = 0;
        for (int i = 0; i < steady.length; i++) {
            for (int j = i + 1; j < steady.length && steady[i] > LOWEST_HEADROOM_METRES; j++) {
                double detour = steady[j] - steady[i];
                if (steady[j] > LOWEST_HEIGHT_METRES
                        && detour > LOWEST_DEVICE_METRES
                        && detour < HIGHEST_DEVICE_METRES) {
                    double[] detours = withOtherWay(steady, nats, i, j);
                    double floor = Arrays.stream(detours).average().orElse(detour);
                    double total = nats[i]
                            + nats[j]
                            - NATS_PER_METRE * (steady[j] - LOWEST_HEIGHT_METRES)
                            + Math.max(0, meanNats(pings, 2 * steady[i] + floor))
                            + Math.max(0, meanNats(pings, floor));
                    if (total > most) {
                        best = new Ceiling(steady[i], detours);
                        most = total;
                    }
                }
            }
        }
        return best == null ? alone(pings) : Optional.of(best);
    }

    private static double[] withOtherWay(double[] steady, double[] nats, int ceiling, int both) {
        int other = both;
        for (int k = ceiling + 1; k < steady.length; k++) {
            double gap = Math.abs(steady[k] - steady[both]);
            if (gap > ONE_WAY_METRES
                    && gap < RISE_METRES
                    && steady[k] > steady[ceiling] + LOWEST_DEVICE_METRES
                    && nats[k] > Math.max(nats[both] / 3, other == both ? 0 : nats[other])) {
                other = k;
            }
        }
        return IntStream.of(both, other)
                .distinct()
                .mapToDouble(k -> steady[k] - steady[ceiling])
                .toArray();
    }

    /** Over a carpet, the ceiling's echo has no company. */
    private static Optional<Ceiling> alone(List<Echoes> pings) {
        return Arrays.stream(StaticEchoes.recurring(pings, LONE_SHARE))
                .filter(range -> range > LOWEST_HEADROOM_METRES)
                .boxed()
                .max(Comparator.comparingDouble(range -> meanNats(pings, range)))
                .map(range -> new Ceiling(range, new double[0]));
    }

    /** The best ceiling above the same floor. */
    Optional<Ceiling> otherIn(List<Echoes> pings) {
        return Arrays.stream(StaticEchoes.recurring(pings, LONE_SHARE))
                .filter(range -> range + Arrays.stream(detours).max().orElse(0) > LOWEST_HEIGHT_METRES)
                .mapToObj(range -> new Ceiling(range, detours))
                .filter(other ->
                        Arrays.stream(detours).anyMatch(detour -> meanNats(pings, other.headroom + detour) > 0))
                .max(Comparator.comparingDouble(
                        other -> pings.stream().mapToDouble(other::nats).sum() / pings.size()
                                - NATS_PER_METRE * other.headroom));
    }

    /** How well one ping agrees with this ceiling. */
    double nats(Echoes ping) {
        double company = Arrays.stream(detours)
                .map(detour -> nats(ping, headroom + detour))
                .max()
                .orElse(0);
        return nats(ping, headroom) + Math.max(0, company);
    }

    int echoIn(Echoes ping) {
        return ping.near(headroom, BOW_METRES);
    }

    private static double meanNats(List<Echoes> pings, double range) {
        return pings.stream().mapToDouble(ping -> nats(ping, range)).average().orElse(0);
    }

    private static double nats(Echoes ping, double range) {
        int echo = ping.near(range, BOW_METRES);
        if (echo == Echoes.NONE) {
            return ping.size() == 0 ? 0 : SILENCE_NATS;
        }
        return Math.log(Math.max(1, Math.min(MOST_SALIENCE, ping.salience(echo))));
    }
}
