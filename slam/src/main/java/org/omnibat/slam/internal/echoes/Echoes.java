package org.omnibat.slam.internal.echoes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.Range;

/**
 * One ping's candidate echoes in order of range, each with a weight: one over the density of clutter that looks as
 * much like a wall as it does. The weight times the density of its miss from a prediction is a likelihood ratio.
 */
public final class Echoes {
    public static final int NONE = -1;

    /** An echo further than this from a prediction, in standard deviations, is not its echo. */
    public static final double GATE_SIGMAS = 3.5;

    /** No echo's own sigma is taken to be more than this many times a typical one, when looking for it. */
    private static final double SIGMA_SPREAD = 2;

    /** Even a loud wall is missed when another echo falls on it. */
    private static final double BEST_CHANCE = 0.92;

    /** A wall at this salience is found half of the time. */
    private static final double MARGINAL_SALIENCE = 1.9;

    // Single precision, because a long survey keeps tens of thousands of these.
    private final float[] metres;
    private final float[] sigma;
    private final float[] strength;
    private final float[] salience;
    private final float[] weight;
    private final double wallStrength;
    private final double typicalSigma;

    Echoes(float[] metres, float[] sigma, float[] strength, float[] salience, float[] weight, double wallStrength) {
        this.metres = metres;
        this.sigma = sigma;
        this.strength = strength;
        this.salience = salience;
        this.weight = weight;
        this.wallStrength = wallStrength;
        typicalSigma = IntStream.range(0, sigma.length)
                .mapToDouble(i -> sigma[i])
                .average()
                .orElse(0);
    }

    Echoes reweighed(float[] weights) {
        return new Echoes(metres, sigma, strength, salience, weights, wallStrength);
    }

    Echoes blurred(double scatter) {
        float[] sigmas = new float[size()];
        for (int echo = 0; echo < sigmas.length; echo++) {
            sigmas[echo] = (float) Math.sqrt(variance(echo) + scatter * scatter);
        }
        return new Echoes(metres, sigmas, strength, salience, weight, wallStrength);
    }

    /** With each range less its pull, which is known to about half of itself. */
    Echoes shortened(double[] pulls) {
        float[] ranges = metres.clone();
        float[] sigmas = sigma.clone();
        for (int echo = 0; echo < pulls.length; echo++) {
            ranges[echo] -= (float) pulls[echo];
            sigmas[echo] = (float) Math.sqrt(variance(echo) + pulls[echo] * pulls[echo] / 4);
        }
        return new Echoes(ranges, sigmas, strength, salience, weight, wallStrength);
    }

    public int size() {
        return metres.length;
    }

    public double metres(int echo) {
        return metres[echo];
    }

    public double variance(int echo) {
        return sigma[echo] * sigma[echo];
    }

    public double strength(int echo) {
        return strength[echo];
    }

    public double weight(int echo) {
        return weight[echo];
    }

    public double typicalSigma() {
        return typicalSigma;
    }

    /** Over the pings that heard anything. */
    public static double typicalSigma(List<Echoes> pings) {
        return pings.stream()
                .filter(ping -> ping.size() > 0)
                .mapToDouble(Echoes::typicalSigma)
                .average()
                .orElse(0);
    }

    /** The first echo at or beyond a range; {@link #size} when there is none. */
    public int from(double range) {
        int found = Arrays.binarySearch(metres, (float) range);
        return found < 0 ? -found - 1 : found;
    }

    /** How far from a prediction of this variance its echo may lie. */
    public double reach(double variance) {
        return GATE_SIGMAS * Math.sqrt(variance + SIGMA_SPREAD * typicalSigma * typicalSigma);
    }

    /** How much likelier this echo is as the predicted one than as clutter. */
    public double ratio(int echo, double predicted, double variance) {
        return ratioOfMiss(echo, metres[echo] - predicted, variance + variance(echo));
    }

    public double ratioOfMiss(int echo, double miss, double variance) {
        return weight[echo] * Math.exp(-0.5 * miss * miss / variance) / Math.sqrt(2 * Math.PI * variance);
    }

    /** The echo that best answers a prediction, or {@link #NONE} when none is likelier so than as clutter. */
    public int best(double predicted, double variance) {
        double reach = reach(variance);
        int best = NONE;
        double bestRatio = 1;
        for (int echo = from(predicted - reach); echo < size() && metres[echo] < predicted + reach; echo++) {
            double ratio = ratio(echo, predicted, variance);
            if (ratio > bestRatio) {
                best = echo;
                bestRatio = ratio;
            }
        }
        return best;
    }

    /** The chance that an audible wall at this range is among the echoes, given the clutter there. */
    public double chanceAt(double range) {
        if (size() == 0 || range <= 0) {
            return 0;
        }
        int near = Math.min(from(range), size() - 1);
        double expected = wallStrength
                * salience[near]
                / Math.max(Float.MIN_NORMAL, strength[near])
                * Math.min(1, metres[near] / range);
        return chanceOfOdds(cube(expected / MARGINAL_SALIENCE));
    }

    /** The chance of finding a wall that is some share as loud as one that has this chance. */
    public static double fainter(double chance, double share) {
        return chanceOfOdds(cube(share) * chance / Math.max(Float.MIN_NORMAL, BEST_CHANCE - chance));
    }

    private static double chanceOfOdds(double odds) {
        return BEST_CHANCE * (1 - 1 / (1 + odds));
    }

    private static double cube(double value) {
        return value * value * value;
    }

    /** The weightiest echoes, best first. */
    public int[] likeliest(int count, IntPredicate allowed) {
        return IntStream.range(0, size())
                .filter(allowed)
                .boxed()
                .sorted(Comparator.comparingDouble(echo -> -weight[echo]))
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The share of this ping's weight that another has at the very same ranges: near 1 when the device stood still. */
    public double likeness(Echoes other) {
        double same = 0;
        double all = 0;
        for (int echo = 0; echo < size(); echo++) {
            all += weight[echo];
            same += other.best(metres[echo], 0) == NONE ? 0 : weight[echo];
        }
        return all == 0 ? 0 : same / all;
    }

    public List<Range> ranges() {
        return IntStream.range(0, size())
                .mapToObj(echo -> new Range(metres[echo], sigma[echo], strength[echo], salience[echo]))
                .toList();
    }
}
