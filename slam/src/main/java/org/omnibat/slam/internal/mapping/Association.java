package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * Decides together which of a ping's echoes answer a set of predictions. The predictions err together, since they share
 * the pose and the walls, so each choice narrows the rest. A beam keeps the best few sets of choices.
 */
final class Association {
    /** A choice this much worse than silence is never made up for by the others. */
    private static final double HOPELESS_NATS = 3;

    /** Sets of choices this far behind the best are dropped. */
    private static final double LAG_NATS = 8;

    private final Echoes ping;
    private final double[] chances;

    /** The log-likelihood ratio of some choices, the predictions as they leave them, and the echo chosen for each. */
    record Choices(double nats, double[] ranges, double[][] covariance, int[] echoes) {}

    private record Option(Choices before, int echo, double nats) {}

    private Association(Echoes ping, double[] chances) {
        this.ping = ping;
        this.chances = chances;
    }

    static Choices best(Echoes ping, double[] ranges, double[][] covariance, double[] chances, int beamWidth) {
        Association association = new Association(ping, chances);
        List<Choices> beam = List.of(new Choices(0, ranges, covariance, new int[0]));
        for (int at = 0; at < ranges.length; at++) {
            List<Option> options = new ArrayList<>();
            for (Choices choices : beam) {
                association.addOptions(choices, at, options);
            }
            options.sort((a, b) -> Double.compare(b.nats, a.nats));
            beam = new ArrayList<>();
            for (Option option : options) {
                if (beam.size() < beamWidth && option.nats > options.get(0).nats - LAG_NATS) {
                    beam.add(association.take(option, at));
                }
            }
        }
        return beam.get(0);
    }

    private void addOptions(Choices choices, int at, List<Option> options) {
        double silence = Math.log(1 - chances[at]);
        options.add(new Option(choices, Echoes.NONE, choices.nats + silence));
        double range = choices.ranges[at];
        double variance = Math.max(0, choices.covariance[at][at]);
        double reach = ping.reach(variance);
        for (int echo = ping.from(range - reach); echo < ping.size() && ping.metres(echo) < range + reach; echo++) {
            double nats = Math.log(chances[at] * ping.ratio(echo, range, variance));
            if (nats > silence - HOPELESS_NATS && !isTaken(echo, choices)) {
                options.add(new Option(choices, echo, choices.nats + nats));
            }
        }
    }

    private static boolean isTaken(int echo, Choices choices) {
        for (int taken : choices.echoes) {
            if (taken == echo) {
                return true;
            }
        }
        return false;
    }

    /** Conditions the later predictions on the choice. Only the upper triangle of the covariance is kept. */
    private Choices take(Option option, int at) {
        Choices before = option.before;
        int[] echoes = Arrays.copyOf(before.echoes, at + 1);
        echoes[at] = option.echo;
        if (option.echo == Echoes.NONE) {
            return new Choices(option.nats, before.ranges, before.covariance, echoes);
        }
        double[] shared = before.covariance[at];
        double variance = shared[at] + ping.variance(option.echo);
        double miss = ping.metres(option.echo) - before.ranges[at];
        double[] ranges = before.ranges.clone();
        double[][] covariance = before.covariance.clone();
        for (int i = at + 1; i < ranges.length; i++) {
            double gain = shared[i] / variance;
            ranges[i] += gain * miss;
            covariance[i] = covariance[i].clone();
            for (int j = i; j < ranges.length; j++) {
                covariance[i][j] -= gain * shared[j];
            }
        }
        return new Choices(option.nats, ranges, covariance, echoes);
    }
}
