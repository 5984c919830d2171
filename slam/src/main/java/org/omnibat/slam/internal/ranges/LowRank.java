package org.omnibat.slam.internal.ranges;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.omnibat.slam.internal.optimize.LeastSquares;

/**
 * The best model of the distances that does not ask for unit normals. It measures the noise, counts the dimensions that
 * the distances really span, and leaves only a linear map to be found.
 *
 * @param rank components beside the column means
 * @param evidence with the sigma to work with: the given one, unless it is unknown or plainly too small
 * @param spare distances beyond those that the model spends on its unknowns
 * @param firm whether the holes leave only one such model
 */
record LowRank(Geometry geometry, int rank, Evidence evidence, int spare, boolean firm) {
    /** Taken when no sigma is given and too few distances are spare to measure it. */
    private static final double ASSUMED_SIGMA_METRES = 0.01;

    private static final int FEWEST_SPARE = 4;

    /** Squaring the matrix loses half the digits, so noise below this share of a distance cannot be seen. */
    private static final double LEAST_RELATIVE_SIGMA = 1e-7;

    /** A wall hung on waypoints that spread this many sigmas has its direction to 3°. */
    private static final double FIRM_SIGMAS = 20;

    private static final double SIGMA_PER_MEDIAN_RESIDUAL = 1.4826;
    private static final int ROBUST_ROUNDS = 6;
    private static final int RANDOM_STARTS = 6;
    private static final int ITERATIONS = 100;
    private static final double TOLERANCE = 1e-6;

    static LowRank of(Evidence given) {
        Evidence plain = new Evidence(
                given.dimension(), given.distances(), given.repeats(), given.sigma(), false, Knowledge.NONE);
        LowRank model = fit(plain, Math.min(given.dimension(), given.walls())).withNoiseOf(given);
        while (model.rank > 0 && !model.plainlyNeedsItsRank()) {
            LowRank simpler = fit(model.evidence, model.rank - 1);
            if (simpler.cost() - model.cost() > model.evidence.noiseGain()) {
                break;
            }
            model = simpler;
        }
        return model;
    }

    LowRank restartedFrom(Geometry start, Evidence given) {
        return new LowRank(refined(evidence, rank, start), rank, evidence, spare, firm).withNoiseOf(given);
    }

    private LowRank withNoiseOf(Evidence given) {
        Geometry fitted = geometry;
        double sigma = sigmaFrom(Math.sqrt(given.squares(fitted) / Math.max(1, spare)), given.sigma());
        // The loss narrows round by round, so that outliers let go before they can capture a waypoint.
        for (int round = 0; given.robust() && round < ROBUST_ROUNDS; round++) {
            fitted = refined(given.withSigma(sigma), rank, fitted);
            sigma = sigmaFrom(robustSigma(fitted), given.sigma());
        }
        return new LowRank(fitted, rank, given.withSigma(sigma), spare, firm);
    }

    /** Spares the fit of a lower rank. The factors of a complete matrix are its principal components. */
    private boolean plainlyNeedsItsRank() {
        return !evidence.robust()
                && (evidence.isComplete()
                        ? geometry.scatter().along(Vectors.axis(rank - 1)) * evidence.weight() > evidence.noiseGain()
                        : firm);
    }

    private static LowRank fit(Evidence evidence, int rank) {
        int spare = spare(evidence, rank);
        if (evidence.isComplete() || rank == 0) {
            Geometry geometry = new Factorisation(withMeansInHoles(evidence)).truncated(rank);
            return new LowRank(
                    evidence.robust() ? refined(evidence, rank, geometry) : geometry, rank, evidence, spare, true);
        }
        Evidence weighted = evidence.sigma() > 0 ? evidence : evidence.withSigma(ASSUMED_SIGMA_METRES);
        Growth growth = new Growth(weighted, rank);
        Geometry best = refined(weighted, rank, growth.geometry());
        double noise = Math.max(weighted.sigma(), Math.sqrt(evidence.squares(best) / Math.max(1, spare)));
        boolean firm = growth.weakestLinkMetres() > FIRM_SIGMAS * noise;
        Random random = new Random(0);
        for (int start = 0; start <= (firm ? 0 : RANDOM_STARTS); start++) {
            Geometry other = refined(
                    weighted,
                    rank,
                    start == 0
                            ? new Factorisation(withMeansInHoles(evidence)).truncated(rank)
                            : Starts.random(weighted.with(Knowledge.NONE), rank, random));
            best = evidence.squares(other) < evidence.squares(best) ? other : best;
        }
        return new LowRank(best, rank, evidence, spare, firm);
    }

    private static Geometry refined(Evidence evidence, int rank, Geometry start) {
        return LeastSquares.minimise(RangeProblem.lowRank(evidence, rank), start, ITERATIONS, TOLERANCE)
                .state();
    }

    LowRank with(Knowledge knowledge) {
        return new LowRank(geometry, rank, evidence.with(knowledge), spare, firm);
    }

    double cost() {
        return evidence.robust()
                ? LeastSquares.minimise(RangeProblem.lowRank(evidence, rank), geometry, 0)
                        .cost()
                : evidence.squares(geometry) / (evidence.sigma() * evidence.sigma());
    }

    private static int spare(Evidence evidence, int rank) {
        double spare = 0;
        for (int row = 0; row < evidence.rows(); row++) {
            spare += evidence.repeats() * Math.max(0, evidence.heardCount(row) - rank);
        }
        return (int) Math.round(spare) - (rank + 1) * (evidence.walls() - rank);
    }

    private double sigmaFrom(double measured, double given) {
        double least = LEAST_RELATIVE_SIGMA * Math.max(1, largestDistance());
        if (spare < FEWEST_SPARE) {
            return Math.max(least, Double.isNaN(given) ? Math.max(measured, ASSUMED_SIGMA_METRES) : given);
        }
        // Twice the usual margin: a given sigma is overruled only beyond doubt.
        boolean believable = measured <= given * (1 + 2 * Evidence.MARGIN / Math.sqrt(2.0 * spare));
        return Math.max(least, believable ? given : measured);
    }

    private double largestDistance() {
        double largest = 0;
        for (double[] row : evidence.distances()) {
            for (double distance : row) {
                largest = distance > largest ? distance : largest;
            }
        }
        return largest;
    }

    /** From the median residual. A robust fit passes through about as many distances as it has unknowns. */
    private double robustSigma(Geometry fitted) {
        DoubleStream.Builder sizes = DoubleStream.builder();
        for (int row = 0; row < evidence.rows(); row++) {
            for (int wall = 0; wall < evidence.walls(); wall++) {
                if (evidence.heard(row, wall)) {
                    sizes.add(Math.abs(fitted.distance(row, wall) - evidence.distances()[row][wall]));
                }
            }
        }
        double[] sorted = sizes.build().sorted().toArray();
        return SIGMA_PER_MEDIAN_RESIDUAL * sorted[sorted.length / 2] * Math.sqrt(sorted.length / Math.max(1.0, spare));
    }

    private static double[][] withMeansInHoles(Evidence evidence) {
        if (evidence.isComplete()) {
            return evidence.distances();
        }
        double[] means = evidence.meanDistances();
        double[][] filled = new double[evidence.rows()][means.length];
        for (int row = 0; row < filled.length; row++) {
            for (int wall = 0; wall < means.length; wall++) {
                filled[row][wall] = evidence.heard(row, wall) ? evidence.distances()[row][wall] : means[wall];
            }
        }
        return filled;
    }
}
