package org.omnibat.slam.internal.echoes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A floor or ceiling at some height from a ground robot. It gives an echo at range d a twin at sqrt(d² + height²).
 *
 * @param chance the share of walls' echoes that have that twin, among those far enough from it to be told apart
 */
public record Level(double height, double chance) {
    /** A twin nearer to its parent than this merges with it. */
    static final double RESOLUTION_METRES = 0.008;

    private static final double LOWEST_METRES = 0.08;
    private static final double HIGHEST_METRES = 6;
    private static final double GRID_METRES = 0.002;

    /** The floor, the ceiling, and both in either order, which differ when the microphone is above the speaker. */
    private static final int MOST_LEVELS = 4;

    /** Two heights are one level when they put the twin of an echo at the usual range this near to each other. */
    private static final double SAME_METRES = 0.02;

    private static final double USUAL_RANGE_METRES = 1.2;
    private static final int WEIGHTY_PER_PING = 8;
    private static final int PARENTS_PER_PING = 4;
    private static final int MOST_AT_ONE_RANGE = 2;
    private static final int MOST_PINGS = 48;

    /** A level is first tried as if this share of the parents had a twin. */
    private static final double TRIAL_CHANCE = 0.15;

    /** Twice what chance gives at the best of a few thousand heights. */
    private static final double LEAST_NATS = 14;

    private static final double CONSTANT_NATS = 11;

    private record Parent(Echoes ping, int echo) {
        double metres() {
            return ping.metres(echo);
        }
    }

    public double twinOf(double range) {
        return Math.sqrt(range * range + height * height);
    }

    boolean isResolvedAt(double range) {
        return twinOf(range) - range > RESOLUTION_METRES;
    }

    /** The twin of an echo, or {@link Echoes#NONE}. */
    int twinIn(Echoes ping, int echo) {
        int twin = ping.best(twinOf(ping.metres(echo)), ping.variance(echo));
        return twin == echo ? Echoes.NONE : twin;
    }

    /** The heights at which the weightiest echoes have twins, best heard first. That needs no path and no walls. */
    public static List<Level> heardIn(List<Echoes> pings) {
        return heardIn(pings, new double[0]);
    }

    /** A height at which there is also a constant echo needs less evidence, since chance has few tries there. */
    static List<Level> heardIn(List<Echoes> pings, double[] constants) {
        List<Parent> parents = new ArrayList<>();
        for (int i = 0; i < pings.size(); i += 1 + pings.size() / MOST_PINGS) {
            Echoes ping = pings.get(i);
            // Among the weighty echoes the nearest are walls; their twins and corners come after them.
            Arrays.stream(ping.likeliest(WEIGHTY_PER_PING, any -> true))
                    .sorted()
                    .limit(PARENTS_PER_PING)
                    .mapToObj(echo -> new Parent(ping, echo))
                    .filter(parent -> isFresh(parent, parents))
                    .forEach(parents::add);
        }
        double[] nats = silences(parents);
        parents.forEach(parent -> vote(parent.ping(), parent.echo(), nats));
        Arrays.stream(constants)
                .filter(height -> height < HIGHEST_METRES - GRID_METRES)
                .forEach(height -> nats[(int) Math.round(height / GRID_METRES)] += CONSTANT_NATS);
        List<Level> levels = new ArrayList<>();
        while (levels.size() < MOST_LEVELS) {
            int best = 0;
            for (int bin = 0; bin < nats.length; bin++) {
                best = nats[bin] > nats[best] ? bin : best;
            }
            if (nats[best] < LEAST_NATS) {
                break;
            }
            Level level = measured(best * GRID_METRES, parents);
            levels.add(level);
            double twin = level.twinOf(USUAL_RANGE_METRES);
            double same = Math.max(SAME_METRES, Echoes.GATE_SIGMAS * Echoes.typicalSigma(pings));
            int last = Math.min(nats.length - 1, bin(twin + same, USUAL_RANGE_METRES));
            Arrays.fill(nats, bin(twin - same, USUAL_RANGE_METRES), last + 1, 0);
        }
        return levels;
    }

    /** A robot that follows a wall hears one pair of echoes again and again, which would pass for a level. */
    private static boolean isFresh(Parent parent, List<Parent> earlier) {
        int same = 0;
        for (Parent other : earlier) {
            same += Math.abs(other.metres() - parent.metres()) < SAME_METRES / 2 ? 1 : 0;
        }
        return same < MOST_AT_ONE_RANGE;
    }

    private static Level measured(double height, List<Parent> parents) {
        Level trial = new Level(height, TRIAL_CHANCE);
        List<Parent> resolved = parents.stream()
                .filter(parent -> trial.isResolvedAt(parent.metres()))
                .toList();
        long twinned = resolved.stream()
                .filter(parent -> trial.twinIn(parent.ping(), parent.echo()) != Echoes.NONE)
                .count();
        return new Level(height, twinned / (resolved.size() + 1.0));
    }

    /** For each height, the log-likelihood ratio if no parent had the twin that it should show. */
    private static double[] silences(List<Parent> parents) {
        double[] nats = new double[(int) (HIGHEST_METRES / GRID_METRES)];
        for (Parent parent : parents) {
            double range = parent.metres();
            nats[Math.min(nats.length - 1, bin(range + RESOLUTION_METRES, range))] += Math.log(1 - TRIAL_CHANCE);
        }
        for (int bin = 1; bin < nats.length; bin++) {
            nats[bin] += nats[bin - 1];
        }
        return nats;
    }

    private static void vote(Echoes ping, int parent, double[] nats) {
        double range = ping.metres(parent);
        int lowest = Math.max((int) (LOWEST_METRES / GRID_METRES), bin(range + RESOLUTION_METRES, range));
        for (int twin = parent + 1; twin < ping.size(); twin++) {
            double variance = ping.variance(parent) + ping.variance(twin);
            double reach = Echoes.GATE_SIGMAS * Math.sqrt(variance);
            int last = Math.min(nats.length - 1, bin(ping.metres(twin) + reach, range));
            for (int bin = Math.max(lowest, bin(ping.metres(twin) - reach, range)); bin <= last; bin++) {
                double miss = ping.metres(twin) - Math.sqrt(range * range + bin * GRID_METRES * bin * GRID_METRES);
                nats[bin] += Math.log(1 + TRIAL_CHANCE / (1 - TRIAL_CHANCE) * ping.ratioOfMiss(twin, miss, variance));
            }
        }
    }

    private static int bin(double twinRange, double range) {
        return (int) Math.round(Math.sqrt(Math.max(0, twinRange * twinRange - range * range)) / GRID_METRES);
    }
}
