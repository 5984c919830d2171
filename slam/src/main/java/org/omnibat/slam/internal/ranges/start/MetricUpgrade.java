package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Solution;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.start.MetricProblem.InnerProduct;
import org.omnibat.slam.internal.ranges.start.MetricProblem.MoveLength;

/**
 * Finds the linear map from a low-rank model to a real room. Its unknown is the symmetric matrix G for which bᵀGb = 1
 * at each of the model's normals b. That and known angles are linear in G; step lengths are not, and can have several
 * solutions.
 */
final class MetricUpgrade {
    /** The pull toward normals that spread evenly. It settles what nothing else does: a parallelogram is made square. */
    private static final double PULL_SIGMA = 0.2;

    /** Step lengths are weak beside exact distances, so the pull must be weaker still. */
    private static final double PULL_SIGMA_WITH_STEPS = 3;

    /** Step lengths leave a handful of minima, and this many starts reach each of them several times. */
    private static final int RANDOM_STARTS = 24;

    /** A random metric has about this mean eigenvalue, near the true one's 1... */
    private static final double RANDOM_EIGENVALUE = 0.8;

    /** ...plus this, which keeps it well inside the positive definite ones. */
    private static final double LEAST_RANDOM_EIGENVALUE = 0.1;

    /** The problem has at most six unknowns, and is linear but for step lengths. */
    private static final int MOST_STEPS = 50;

    /** Each solution costs a full fit, and two that fit already make the room ambiguous. */
    private static final int MOST_SOLUTIONS = 4;

    /** Metrics that differ by less than this are one solution. */
    private static final double SAME_METRIC = 0.05;

    /** Noise in a normal, over that of a wall heard from everywhere, beyond which it counts for less in the spread. */
    private static final double USUAL_NOISE_RATIO = 4;

    private final Measurements measured;
    private final int rank;
    private final Vector3[] normals;
    private final Vector3[] path;
    private final double[] variances;
    private final List<MeasuredStep> steps;

    MetricUpgrade(LowRank model) {
        measured = model.measurements();
        rank = model.rank();
        Geometry geometry = model.geometry();
        Matrix3 scatter = model.scatter();
        Matrix3 spread = Matrix3.ZERO;
        variances = new double[measured.walls()];
        Arrays.fill(variances, 1);
        if (!measured.table().isComplete()) {
            WallRegression[] regressions = WallRegression.ofEachWall(measured.table(), geometry.path(), model::trust);
            Arrays.setAll(
                    variances,
                    wall -> regressions[wall].scatter().safeInverse(rank).dot(scatter) / rank);
        }
        for (int wall = 0; wall < variances.length; wall++) {
            Vector3 normal = geometry.normals()[wall];
            double trust = Math.min(1, USUAL_NOISE_RATIO / variances[wall]);
            spread = spread.plus(Matrix3.outer(normal, normal.times(trust * trust * rank / variances.length)));
        }
        Matrix3 stretch = spread.power(rank, 0.5);
        normals = Vectors.map(geometry.normals(), stretch.inverse(rank)::times);
        path = Vectors.map(geometry.path(), stretch::times);
        double usual = stretch.times(scatter).times(stretch).safeInverse(rank).trace() / rank / measured.weight();
        Arrays.setAll(variances, wall -> variances[wall] * usual);
        steps = measured.knowledge().lengths().stream()
                .filter(step -> Math.min(
                                measured.table().heardCount(step.from()),
                                measured.table().heardCount(step.to()))
                        >= rank)
                .toList();
    }

    /** The true shape of the path under each solution, the best first. */
    List<Vector3[]> paths() {
        List<Solution<Matrix3>> found = new ArrayList<>();
        MetricProblem problem = problem();
        Random random = new Random(0);
        for (int start = 0; start <= (steps.isEmpty() ? 0 : RANDOM_STARTS); start++) {
            found.add(LeastSquares.minimise(problem, start == 0 ? Matrix3.IDENTITY : randomMetric(random), MOST_STEPS));
        }
        found.sort(Comparator.comparingDouble(Solution::cost));
        List<Matrix3> distinct = new ArrayList<>();
        List<Vector3[]> paths = new ArrayList<>();
        for (Solution<Matrix3> solution : found) {
            Matrix3 metric = solution.state();
            if (paths.size() < MOST_SOLUTIONS && distinct.stream().noneMatch(other -> isSame(other, metric))) {
                distinct.add(metric);
                paths.add(Vectors.map(path, shrunkToFit(metric).power(rank, -0.5)::times));
            }
        }
        return paths;
    }

    private boolean isSame(Matrix3 first, Matrix3 second) {
        Matrix3 difference = first.plus(second.times(-1));
        double size = 0;
        for (Vector3 normal : normals) {
            size = Math.max(size, difference.times(normal).length());
        }
        return size < SAME_METRIC;
    }

    /** A path that lacks a dimension sees only a part of each normal, and no part may be longer than 1. */
    private Matrix3 shrunkToFit(Matrix3 metric) {
        double longest = 1;
        for (int wall = 0; wall < normals.length && rank < measured.dimension() && steps.isEmpty(); wall++) {
            longest = Math.max(
                    longest, metric.along(normals[wall]) - Measurements.MARGIN_SIGMAS * Math.sqrt(variances[wall]));
        }
        return metric.times(1 / longest);
    }

    private Matrix3 randomMetric(Random random) {
        Vector3[] factor = Vectors.map(Vectors.axes(rank), axis -> Vectors.gaussian(random, rank));
        return Moments.squares(factor).times(RANDOM_EIGENVALUE / rank).plusIdentity(LEAST_RANDOM_EIGENVALUE);
    }

    private MetricProblem problem() {
        List<InnerProduct> products = new ArrayList<>();
        if (rank == measured.dimension() || steps.isEmpty()) {
            for (int wall = 0; wall < normals.length; wall++) {
                // The square of a length near 1 has twice its error.
                products.add(new InnerProduct(normals[wall], normals[wall], 1, 4 * variances[wall]));
            }
            NavigableMap<Integer, Vector3> known = measured.knowledge().normals();
            known.forEach((a, first) -> known.headMap(a)
                    .forEach((b, second) -> products.add(
                            new InnerProduct(normals[a], normals[b], first.dot(second), variances[a] + variances[b]))));
        }
        double pull = steps.isEmpty() ? PULL_SIGMA : PULL_SIGMA_WITH_STEPS;
        for (int a = 0; a < rank; a++) {
            for (int b = 0; b <= a; b++) {
                products.add(new InnerProduct(Vectors.axis(a), Vectors.axis(b), a == b ? 1 : 0, pull * pull));
            }
        }
        List<MoveLength> lengths = new ArrayList<>();
        for (MeasuredStep step : steps) {
            double variance = step.sigma() * step.sigma() + measured.sigma() * measured.sigma();
            lengths.add(new MoveLength(path[step.to()].minus(path[step.from()]), step.length(), variance));
        }
        return new MetricProblem(rank, products, lengths);
    }
}
