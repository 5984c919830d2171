package org.omnibat.slam.internal.ranges.start;

import java.util.Random;
import java.util.stream.DoubleStream;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.fit.Fit;
import org.omnibat.slam.internal.ranges.fit.Trilateration;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/**
 * The best model of the distances that does not ask for unit normals. It measures the noise, counts the dimensions that
 * the distances really span, and leaves only a linear map to be found.
 *
 * @param rank components beside the column means
 * @param squares the sum of the squared residuals in square metres, under least squares
 * @param measurements with the sigma to work with: the given one, unless it is unknown or plainly too small
 * @param spare distances beyond those that the model spends on its unknowns
 * @param firm whether the holes leave only one such model
 */
public record LowRank(Geometry geometry, double squares, int rank, Measurements measurements, int spare, boolean firm) {
    /** Taken when no sigma is given and too few distances are spare to measure it. */
    private static final double ASSUMED_SIGMA_METRES = 0.01;

    /** With fewer spare distances, a measured sigma is often less than half the true one. */
    private static final int FEWEST_SPARE = 4;

    /** Squaring the matrix loses half the digits, so noise below this share of a distance cannot be seen. */
    private static final double LEAST_RELATIVE_SIGMA = 1e-7;

    /** A wall hung on waypoints that spread this many sigmas has its direction to 3°. */
    private static final double FIRM_SIGMAS = 20;

    /** A waypoint's variance, over that of one that heard every wall, beyond which it is trusted less. */
    private static final double USUAL_PLACING_RATIO = 10;

    /** The median size of a Gaussian error is 0.6745 of its sigma, and this is the inverse. */
    private static final double SIGMA_PER_MEDIAN_RESIDUAL = 1.4826;

    /** A round narrows the loss severalfold, so these reach millimetres from outliers of metres. */
    private static final int ROBUST_ROUNDS = 6;

    /** Where the holes leave the model in doubt. The search for the room itself has more, and can mend this one. */
    private static final int RANDOM_STARTS = 6;

    public static LowRank of(Measurements given) {
        Measurements plain = new Measurements(given.dimension(), given.table(), given.sigma(), false, Knowledge.NONE);
        LowRank model = fit(plain, Math.min(given.dimension(), given.walls())).withNoiseOf(given);
        while (model.rank > 0 && !model.plainlyNeedsItsRank()) {
            LowRank simpler = fit(model.measurements, model.rank - 1);
            if (simpler.cost() - model.cost() > model.measurements.noiseGain()) {
                break;
            }
            model = simpler;
        }
        return model;
    }

    LowRank restartedFrom(Geometry start, Measurements given) {
        return refined(start, measurements, rank, firm).withNoiseOf(given);
    }

    private LowRank withNoiseOf(Measurements given) {
        Geometry fitted = geometry;
        double sigma = sigmaFrom(measuredSigma(), given.sigma());
        // The loss narrows round by round, so that outliers let go before they can capture a waypoint.
        for (int round = 0; given.robust() && round < ROBUST_ROUNDS; round++) {
            fitted = Fit.lowRank(fitted, given.withSigma(sigma), rank).geometry();
            sigma = sigmaFrom(robustSigma(fitted), given.sigma());
        }
        return new LowRank(fitted, squares, rank, given.withSigma(sigma), spare, firm);
    }

    /** Spares the fit of a lower rank. The factors of a complete matrix are its principal components. */
    private boolean plainlyNeedsItsRank() {
        if (measurements.robust()) {
            return false;
        }
        return measurements.table().isComplete()
                ? scatter().along(Vectors.axis(rank - 1)) * measurements.weight() > measurements.noiseGain()
                : firm;
    }

    private static LowRank fit(Measurements measured, int rank) {
        if (measured.table().isComplete() || rank == 0) {
            Geometry best = principalComponents(measured.table(), rank);
            return measured.robust() ? refined(best, measured, rank, true) : at(best, measured, rank, true);
        }
        Measurements weighted = measured.sigma() > 0 ? measured : measured.withSigma(ASSUMED_SIGMA_METRES);
        BlockCompletion quick = BlockCompletion.fromLargestGroup(measured.table(), rank);
        if (!measured.robust() && isFirm(quick, weighted.sigma())) {
            LowRank model = completed(quick, weighted, rank);
            if (model.firm) {
                return model;
            }
        }
        return searched(weighted, rank);
    }

    /** The best of several starts, for a table whose holes leave no large block. */
    private static LowRank searched(Measurements measured, int rank) {
        LowRank best = completed(BlockCompletion.fromStrongestBlock(measured.table(), rank), measured, rank);
        Random random = new Random(0);
        for (int start = 0; start <= (best.firm ? 0 : RANDOM_STARTS); start++) {
            Geometry guess = start == 0
                    ? principalComponents(measured.table(), rank)
                    : Starts.random(measured.with(Knowledge.NONE), rank, random);
            LowRank other = refined(guess, measured, rank, best.firm);
            best = other.squares < best.squares ? other : best;
        }
        return best;
    }

    private static LowRank completed(BlockCompletion completion, Measurements measured, int rank) {
        LowRank model = refined(completion.geometry(), measured, rank, false);
        boolean firm = isFirm(completion, Math.max(measured.sigma(), model.measuredSigma()));
        return new LowRank(model.geometry, model.squares, rank, measured, model.spare, firm);
    }

    private static boolean isFirm(BlockCompletion completion, double sigma) {
        return completion.weakestLinkMetres() > FIRM_SIGMAS * sigma;
    }

    private static Geometry principalComponents(DistanceTable table, int rank) {
        Factorisation factors = Factorisation.of(table);
        return Trilateration.between(table, factors.normals(rank), factors.offsets());
    }

    private static LowRank refined(Geometry start, Measurements measured, int rank, boolean firm) {
        return at(Fit.lowRank(start, measured, rank).geometry(), measured, rank, firm);
    }

    private static LowRank at(Geometry geometry, Measurements measured, int rank, boolean firm) {
        int spare = -(rank + 1) * (measured.walls() - rank);
        for (RowGroup group : measured.table().groups()) {
            spare += group.rows().length * Math.max(0, group.walls().length - rank);
        }
        return new LowRank(geometry, measured.table().squares(geometry), rank, measured, spare, firm);
    }

    public LowRank with(Knowledge knowledge) {
        return new LowRank(geometry, squares, rank, measurements.with(knowledge), spare, firm);
    }

    double cost() {
        return measurements.robust() ? Fit.costOfDistances(geometry, measurements) : squares * measurements.weight();
    }

    /**
     * The weight of a group's waypoints in the spread of the path. Walls that all run one way place a waypoint by their
     * noise, which can put it kilometres off.
     */
    double trust(RowGroup group) {
        Matrix3 noise =
                Trilateration.information(group.walls(), geometry.normals()).safeInverse(rank);
        return Math.min(1, USUAL_PLACING_RATIO * rank / noise.dot(Moments.squares(geometry.normals())));
    }

    /** The sum of the outer products of the waypoints about their mean, each as far as it is trusted. */
    Matrix3 scatter() {
        Moments places = new Moments();
        double weights = 0;
        for (RowGroup group : measurements.table().groups()) {
            double trust = rank == 0 ? 1 : trust(group);
            places.add(group.moments(geometry.path()), trust);
            weights += trust * group.rows().length;
        }
        return places.scatter(weights);
    }

    private double measuredSigma() {
        return Math.sqrt(squares / Math.max(1, spare));
    }

    private double sigmaFrom(double scatter, double given) {
        double least = LEAST_RELATIVE_SIGMA * Math.max(1, measurements.table().largest());
        if (spare < FEWEST_SPARE) {
            return Math.max(least, Double.isNaN(given) ? Math.max(scatter, ASSUMED_SIGMA_METRES) : given);
        }
        // Twice the usual margin: a given sigma is overruled only beyond doubt.
        boolean believable = scatter <= given * (1 + 2 * Measurements.MARGIN_SIGMAS / Math.sqrt(2.0 * spare));
        return Math.max(least, believable ? given : scatter);
    }

    /** From the median residual. A robust fit passes through about as many distances as it has unknowns. */
    private double robustSigma(Geometry fitted) {
        DoubleStream.Builder sizes = DoubleStream.builder();
        for (int row = 0; row < measurements.rows(); row++) {
            for (int wall = 0; wall < measurements.walls(); wall++) {
                if (measurements.table().heard(row, wall)) {
                    sizes.add(Math.abs(
                            fitted.distance(row, wall) - measurements.table().get(row, wall)));
                }
            }
        }
        double[] sorted = sizes.build().sorted().toArray();
        return SIGMA_PER_MEDIAN_RESIDUAL * sorted[sorted.length / 2] * Math.sqrt(sorted.length / Math.max(1.0, spare));
    }
}
