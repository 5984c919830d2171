package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.optimize.Solution;

/**
 * Finds the linear map from a low-rank model to a real room. Its unknown is the symmetric matrix G for which bᵀGb = 1
 * at each of the model's normals b. That and known angles are linear in G; step lengths are not, and can have several
 * solutions.
 */
final class Metric implements Problem<Matrix3> {
    /** The pull toward normals that spread evenly. It settles what nothing else does: a parallelogram is made square. */
    private static final double PULL_SIGMA = 0.2;

    /** Step lengths are weak beside exact distances, so the pull must be weaker still. */
    private static final double PULL_SIGMA_WITH_STEPS = 3;

    private static final int RANDOM_STARTS = 24;
    private static final int MOST_SOLUTIONS = 4;

    /** Metrics that differ by less than this are one solution. */
    private static final double SAME_METRIC = 0.05;

    /** Noise in a normal, over that of a wall heard from everywhere, beyond which it counts for less in the spread. */
    private static final double USUAL_NOISE_RATIO = 4;

    private final Evidence evidence;
    private final int rank;
    private final Vector3[] normals;
    private final Vector3[] path;
    private final double[] variances;
    private final List<Clues.Step> steps;

    Metric(LowRank model) {
        evidence = model.evidence();
        rank = model.rank();
        Geometry geometry = model.geometry().centred();
        Matrix3 scatter = geometry.scatter().times(evidence.repeats());
        Matrix3 spread = Matrix3.ZERO;
        variances = new double[evidence.walls()];
        boolean complete = evidence.isComplete();
        for (int wall = 0; wall < variances.length; wall++) {
            Vector3 normal = geometry.normals()[wall];
            variances[wall] = complete
                    ? 1
                    : Slope.of(evidence, wall, geometry.path())
                                    .scatter()
                                    .safeInverse(rank)
                                    .dot(scatter)
                            / rank;
            double trust = Math.min(1, USUAL_NOISE_RATIO / variances[wall]);
            spread = spread.plus(Matrix3.outer(normal, normal.times(trust * trust * rank / variances.length)));
        }
        Matrix3 stretch = spread.power(rank, 0.5);
        normals = Vectors.map(geometry.normals(), stretch.inverse(rank)::times);
        path = Vectors.map(geometry.path(), stretch::times);
        double usual = Moments.squares(path).safeInverse(rank).dot(Matrix3.IDENTITY) / rank / evidence.weight();
        Arrays.setAll(variances, wall -> variances[wall] * usual);
        steps = evidence.knowledge().lengths().stream()
                .filter(step -> Math.min(evidence.heardCount(step.from()), evidence.heardCount(step.to())) >= rank)
                .toList();
    }

    /** The true shape of the path under each solution, the best first. */
    List<Vector3[]> paths() {
        List<Solution<Matrix3>> found = new ArrayList<>();
        Random random = new Random(0);
        for (int start = 0; start <= (steps.isEmpty() ? 0 : RANDOM_STARTS); start++) {
            found.add(LeastSquares.minimise(this, start == 0 ? Matrix3.IDENTITY : randomMetric(random), 50));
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
        for (int wall = 0; wall < normals.length && rank < evidence.dimension() && steps.isEmpty(); wall++) {
            longest = Math.max(longest, metric.along(normals[wall]) - Evidence.MARGIN * Math.sqrt(variances[wall]));
        }
        return metric.times(1 / longest);
    }

    private Matrix3 randomMetric(Random random) {
        Vector3[] factor = Vectors.map(Vectors.axes(rank), axis -> Vectors.gaussian(random, rank));
        return Moments.squares(factor).times(0.8 / rank).plus(Matrix3.IDENTITY.times(0.1));
    }

    @Override
    public int chainSize() {
        return 0;
    }

    @Override
    public int bandwidth() {
        return 0;
    }

    @Override
    public int borderSize() {
        return Strains.count(rank);
    }

    @Override
    public void residuals(Matrix3 metric, Residuals out) {
        if (!metric.isPositiveDefinite(rank)) {
            out.begin();
            out.end(Double.POSITIVE_INFINITY, 1);
            return;
        }
        if (rank == evidence.dimension() || steps.isEmpty()) {
            walls(metric, out);
        }
        Matrix3 inverse = metric.inverse(rank);
        for (Clues.Step step : steps) {
            stepLength(inverse, step, out);
        }
        double pull = steps.isEmpty() ? PULL_SIGMA : PULL_SIGMA_WITH_STEPS;
        for (int a = 0; a < rank; a++) {
            for (int b = 0; b <= a; b++) {
                product(metric, Vectors.axis(a), Vectors.axis(b), a == b ? 1 : 0, pull * pull, out);
            }
        }
    }

    private void walls(Matrix3 metric, Residuals out) {
        for (int wall = 0; wall < normals.length; wall++) {
            product(metric, normals[wall], normals[wall], 1, 4 * variances[wall], out);
        }
        NavigableMap<Integer, Vector3> known = evidence.knowledge().normals();
        known.forEach((a, first) -> known.headMap(a)
                .forEach((b, second) ->
                        product(metric, normals[a], normals[b], first.dot(second), variances[a] + variances[b], out)));
    }

    private void product(Matrix3 metric, Vector3 u, Vector3 v, double wanted, double variance, Residuals out) {
        derivatives(u, v, out);
        out.end(u.dot(metric.times(v)) - wanted, 1 / variance);
    }

    private void stepLength(Matrix3 inverse, Clues.Step step, Residuals out) {
        Vector3 move = path[step.to()].minus(path[step.from()]);
        Vector3 dual = inverse.times(move);
        double length = Math.sqrt(move.dot(dual));
        derivatives(dual, dual.times(length > 0 ? -0.5 / length : 0), out);
        out.end(length - step.length(), 1 / (step.sigma() * step.sigma() + evidence.sigma() * evidence.sigma()));
    }

    private void derivatives(Vector3 u, Vector3 v, Residuals out) {
        double[] form = Strains.form(u, v, rank);
        out.begin();
        for (int k = 0; k < form.length; k++) {
            out.derivative(k, form[k]);
        }
    }

    @Override
    public Matrix3 step(Matrix3 metric, double[] delta) {
        return metric.plus(Strains.matrix(delta));
    }
}
