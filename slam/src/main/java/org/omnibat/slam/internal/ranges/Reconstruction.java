package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.optimize.Stop;

/** The paper's method from end to end: low rank, a closed-form start, the fit, and the verdict on it. */
public final class Reconstruction {
    /** A fit whose path has grown by this factor has followed the noise along a freedom of the room. */
    private static final double RUNAWAY_GROWTH = 1.3;

    /** A path of fewer sigmas than this in radius leaves the shape of any room somewhat loose. */
    private static final double HEAVY_NOISE_RADIUS_SIGMAS = 15;

    private final Evidence evidence;
    private final Names names;
    private final Verdict verdict;
    private final List<Ambiguity> ambiguities = new ArrayList<>();

    public Reconstruction(Evidence given, Names names) {
        this.names = names;
        Search search = Search.of(given.condensed());
        evidence = given.withSigma(search.model().evidence().sigma());
        Verdict onBest = Verdict.on(search.best(), search, evidence, names);
        verdict = onBest.freedoms().isEmpty() ? onBest : toShow(onBest, search);
        ambiguities.addAll(Contradictions.in(search, names, given.sigma()));
        ambiguities.addAll(Remedies.describe(verdict.freedoms(), verdict.layout()));
    }

    /**
     * Picks one of the rooms that fit. In an ambiguous class the cheapest can be absurdly flat, and the start is the
     * better one to show. Where heavy noise is the cause, the cheapest is kept, and looked for from more starts.
     */
    private Verdict toShow(Verdict onBest, Search search) {
        Evidence working = search.model().evidence();
        boolean fullRank = search.model().rank() == evidence.dimension();
        double startRadius = search.start().radius();
        if (fullRank && startRadius < HEAVY_NOISE_RADIUS_SIGMAS * evidence.sigma()) {
            search.widen();
            return Verdict.on(search.best(), search, evidence, names);
        }
        if (fullRank
                && onBest.fit().stop().reason() == Stop.Reason.CONVERGED
                && onBest.fit().geometry().radius() < RUNAWAY_GROWTH * startRadius) {
            return onBest;
        }
        Fit held = Fit.withNormalsOf(search.start(), working);
        Verdict onHeld = Verdict.on(held, search, evidence, names);
        return held.cost() <= onBest.fit().cost() + working.allowance()
                        && !onHeld.freedoms().isEmpty()
                ? onHeld
                : onBest;
    }

    /** The model of rank at most {@code dimension + 1} that is nearest to the distances, with no holes. */
    public static double[][] lowRank(double[][] distances, int dimension) {
        Evidence evidence = new Evidence(dimension, distances, 1, Double.NaN, false, Knowledge.NONE);
        return LowRank.of(evidence).geometry().distances();
    }

    public List<Wall> walls() {
        return verdict.estimate().walls();
    }

    public List<Waypoint> waypoints() {
        return verdict.estimate().waypoints();
    }

    public List<Ambiguity> ambiguities() {
        return List.copyOf(ambiguities);
    }

    public Stop stop() {
        return verdict.fit().stop();
    }

    public double sigma() {
        return evidence.sigma();
    }

    public double squares() {
        return evidence.squares(verdict.estimate().geometry());
    }

    /** The rows whose own walls leave them free to slide, though the room's walls together would not. */
    public List<Integer> slidingRows() {
        Vector3[] normals = verdict.estimate().geometry().normals();
        if (evidence.knowledge().hasOdometry() || evidence.isComplete() || !spans(Moments.squares(normals))) {
            return List.of();
        }
        return IntStream.range(0, evidence.rows())
                .filter(row -> !spans(Placement.information(evidence.distances()[row], normals)))
                .boxed()
                .toList();
    }

    private boolean spans(Matrix3 information) {
        double least = Math.pow(Uniqueness.SAME_RADIANS / 4, 2);
        return information.plus(Matrix3.IDENTITY.times(-least)).isPositiveDefinite(evidence.dimension());
    }

    /** The distances that a robust fit set aside, each as "waypoint to wall". */
    public List<String> outliers() {
        List<String> outliers = new ArrayList<>();
        for (int row = 0; row < evidence.rows() && evidence.robust(); row++) {
            for (int wall = 0; wall < evidence.walls(); wall++) {
                if (evidence.isOutlier(verdict.estimate().geometry(), row, wall)) {
                    outliers.add(
                            names.waypoints().get(row) + " to " + names.walls().get(wall));
                }
            }
        }
        return outliers;
    }

    /** Other rooms with the same distances, each handed to {@code assemble} as its walls and its waypoints. */
    public <T> List<T> equivalents(int count, BiFunction<List<Wall>, List<Waypoint>, T> assemble) {
        Fit shown = new Fit(verdict.estimate().geometry(), stop());
        List<Freedom> freedoms = verdict.freedoms().stream().map(this::inFull).toList();
        return new Equivalents(evidence, shown)
                .using(freedoms, count).stream()
                        .map(geometry -> new Estimate(evidence, names, evidence, geometry))
                        .map(estimate -> assemble.apply(estimate.walls(), estimate.waypoints()))
                        .toList();
    }

    /** A rival may have been fitted to condensed rows. */
    private Freedom inFull(Freedom freedom) {
        return freedom instanceof Freedom.Rival rival
                ? new Freedom.Rival(evidence.withEveryRow(rival.other()))
                : freedom;
    }
}
