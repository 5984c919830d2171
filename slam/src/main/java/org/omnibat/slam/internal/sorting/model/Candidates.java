package org.omnibat.slam.internal.sorting.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One ping's ranges, nearest first, each with the odds that it comes from a wall rather than from clutter. */
public final class Candidates {
    /**
     * One range.
     *
     * @param weight metres; times a wall's probability density at this range, it gives the likelihood ratio
     */
    public record Candidate(double metres, double sigma, double weight) {}

    /** A set of a ping's candidates is the bits of one long. */
    static final int MOST = Long.SIZE;

    /** The index that stands for no candidate. */
    public static final int NONE = -1;

    /** How many standard deviations a range may lie from its prediction. One true echo in 2,000 lies further. */
    static final double GATE_SIGMAS = 3.5;

    private static final double LOG_HALF = Math.log(0.5);

    private final double[] metres;
    private final double[] variances;
    private final double[] logWeights;
    private final int[] likeliestFirst;
    private final double largestVariance;

    public Candidates(List<Candidate> all) {
        List<Candidate> kept = all.stream()
                .sorted(Comparator.comparingDouble(Candidate::weight).reversed())
                .limit(MOST)
                .sorted(Comparator.comparingDouble(Candidate::metres))
                .toList();
        metres = kept.stream().mapToDouble(Candidate::metres).toArray();
        variances = kept.stream().mapToDouble(c -> c.sigma() * c.sigma()).toArray();
        logWeights = kept.stream().mapToDouble(c -> Math.log(c.weight())).toArray();
        largestVariance = Arrays.stream(variances).max().orElse(0);
        likeliestFirst = IntStream.range(0, kept.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -kept.get(i).weight()))
                .mapToInt(i -> i)
                .toArray();
    }

    public int size() {
        return metres.length;
    }

    public double metres(int index) {
        return metres[index];
    }

    public double variance(int index) {
        return variances[index];
    }

    /** Up to {@code count} indices outside the set {@code except}, the likeliest to be a wall first. */
    public int[] likeliest(int count, long except) {
        int[] chosen = new int[count];
        int found = 0;
        for (int i = 0; i < likeliestFirst.length && found < count; i++) {
            if ((except & only(likeliestFirst[i])) == 0) {
                chosen[found++] = likeliestFirst[i];
            }
        }
        return Arrays.copyOf(chosen, found);
    }

    /** The set of candidates that agree with a prediction of the given variance. */
    public long near(double predicted, double variance) {
        double reach = GATE_SIGMAS * Math.sqrt(variance + largestVariance);
        long set = 0;
        for (int i = OrderStatistics.countBelow(metres, predicted - reach);
                i < metres.length && metres[i] <= predicted + reach;
                i++) {
            double error = metres[i] - predicted;
            if (error * error <= GATE_SIGMAS * GATE_SIGMAS * (variance + variances[i])) {
                set |= only(i);
            }
        }
        return set;
    }

    /** The log-likelihood ratio, against clutter, of a candidate's being the echo predicted. */
    public double evidence(int index, double predicted, double variance) {
        double total = variance + variances[index];
        double error = metres[index] - predicted;
        return logWeights[index] - 0.5 * (error * error / total + Math.log(2 * Math.PI * total));
    }

    /** The log-likelihood ratio of an echo that is heard half of the time, leaving out the set {@code except}. */
    public double support(double predicted, double variance, long except) {
        double ratio = 0;
        for (long set = near(predicted, variance) & ~except; set != 0; set = withoutFirst(set)) {
            ratio += Math.exp(evidence(first(set), predicted, variance));
        }
        return ratio == 0 ? LOG_HALF : LOG_HALF + Math.log1p(ratio);
    }

    /** The set that holds just this index, or nothing for {@link #NONE}. */
    public static long only(int index) {
        return index == NONE ? 0 : 1L << index;
    }

    public static int first(long set) {
        return Long.numberOfTrailingZeros(set);
    }

    public static long withoutFirst(long set) {
        return set & (set - 1);
    }
}
