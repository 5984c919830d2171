package org.omnibat.slam.internal.echoes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A floor or ceiling at some height from a ground robot. It gives an echo at range d a twin at sqrt(d² + height²).
 *
 * @param chance the share of walls' echoes that have that twin
 */
public record Level(double height, double chance) {
    private static final double LOWEST_METRES = 0.08;
    private static final double HIGHEST_METRES = 6;
    private static final double GRID_METRES = 0.002;

    /** The floor, the ceiling, and both in turn. */
    private static final int MOST_LEVELS = 3;

    /** Peaks nearer to each other than this are one level. */
    private static final double SAME_METRES = 0.12;

    private static final int PARENTS_PER_PING = 4;
    private static final int MOST_PINGS = 48;

    /** A level is first tried as if this share of the parents had a twin. */
    private static final double TRIAL_CHANCE = 0.3;

    /** Twice what chance gives at the best of a few thousand heights. */
    private static final double LEAST_NATS = 14;

    private record Parent(Echoes ping, int echo) {}

    public double twinOf(double range) {
        return Math.sqrt(range * range + height * height);
    }

    /** The twin of an echo, or {@link Echoes#NONE}. */
    int twinIn(Echoes ping, int echo) {
        int twin = ping.best(twinOf(ping.metres(echo)), ping.variance(echo));
        return twin == echo ? Echoes.NONE : twin;
    }

    /** The heights at which the weightiest echoes have twins. That needs neither the path nor the walls. */
    static List<Level> heardIn(List<Echoes> pings) {
        List<Parent> parents = new ArrayList<>();
        for (int i = 0; i < pings.size(); i += 1 + pings.size() / MOST_PINGS) {
            for (int echo : pings.get(i).likeliest(PARENTS_PER_PING, any -> true)) {
                parents.add(new Parent(pings.get(i), echo));
            }
        }
        double[] nats = new double[(int) (HIGHEST_METRES / GRID_METRES)];
        parents.forEach(parent -> vote(parent.ping(), parent.echo(), nats));
        double needed = LEAST_NATS - parents.size() * Math.log(1 - TRIAL_CHANCE);
        List<Level> levels = new ArrayList<>();
        while (levels.size() < MOST_LEVELS) {
            int best = 0;
            for (int bin = 0; bin < nats.length; bin++) {
                best = nats[bin] > nats[best] ? bin : best;
            }
            if (nats[best] < needed) {
                break;
            }
            Level trial = new Level(best * GRID_METRES, TRIAL_CHANCE);
            long twinned = parents.stream()
                    .filter(parent -> trial.twinIn(parent.ping(), parent.echo()) != Echoes.NONE)
                    .count();
            levels.add(new Level(trial.height, twinned / (parents.size() + 1.0)));
            int same = (int) (SAME_METRES / GRID_METRES);
            Arrays.fill(nats, Math.max(0, best - same), Math.min(nats.length, best + same), 0);
        }
        return levels;
    }

    private static void vote(Echoes ping, int parent, double[] nats) {
        double range = ping.metres(parent);
        for (int twin = parent + 1; twin < ping.size(); twin++) {
            double variance = ping.variance(parent) + ping.variance(twin);
            double reach = Echoes.GATE_SIGMAS * Math.sqrt(variance);
            int last = Math.min(nats.length - 1, bin(ping.metres(twin) + reach, range));
            for (int bin = Math.max((int) (LOWEST_METRES / GRID_METRES), bin(ping.metres(twin) - reach, range));
                    bin <= last;
                    bin++) {
                double miss = ping.metres(twin) - Math.sqrt(range * range + bin * GRID_METRES * bin * GRID_METRES);
                nats[bin] += Math.log(1 + TRIAL_CHANCE / (1 - TRIAL_CHANCE) * ping.ratioOfMiss(twin, miss, variance));
            }
        }
    }

    private static int bin(double twinRange, double range) {
        return (int) Math.round(Math.sqrt(Math.max(0, twinRange * twinRange - range * range)) / GRID_METRES);
    }
}
