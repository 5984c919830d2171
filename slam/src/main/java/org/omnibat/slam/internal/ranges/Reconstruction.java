package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.optimize.Stop;
import org.omnibat.slam.internal.ranges.fit.Fit;
import org.omnibat.slam.internal.ranges.fit.Trilateration;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;
import org.omnibat.slam.internal.ranges.start.LowRank;
import org.omnibat.slam.internal.ranges.start.MultiStart;
import org.omnibat.slam.internal.ranges.uniqueness.FreedomAdvice;

/** The paper's method from end to end: low rank, a closed-form start, the fit, and the verdict on it. */
public final class Reconstruction {
    /** A fit whose path has grown by this factor has followed the noise along a freedom of the room. */
    private static final double RUNAWAY_GROWTH = 1.3;

    /** A path of fewer sigmas than this in radius leaves the shape of any room somewhat loose. */
    private static final double HEAVY_NOISE_RADIUS_SIGMAS = 15;

    /** Normals within this of one line or plane, about 1°, leave a waypoint free to slide across it. */
    private static final double LEAST_SPAN_RADIANS = Geometry.SAME_RADIANS / 4;

    private final Measurements measured;
    private final TableIds names;
    private final Assessment verdict;

    /** The room shown, and the closed form if it can be relied on: a fit bends the room to suit a waypoint that slides. */
    private final List<Geometry> shapes = new ArrayList<>();

    private final List<Ambiguity> ambiguities = new ArrayList<>();

    public Reconstruction(Measurements given, TableIds names) {
        this.names = names;
        MultiStart search = MultiStart.of(given);
        measured = search.model().measurements();
        Assessment onBest = Assessment.on(search.best(), search, names);
        verdict = onBest.freedoms().isEmpty() ? onBest : toShow(onBest, search);
        shapes.add(verdict.room().geometry());
        if (search.model().firm() && search.model().rank() == measured.dimension()) {
            shapes.add(search.start());
        }
        ambiguities.addAll(Contradictions.in(search, names, given.sigma()));
        ambiguities.addAll(FreedomAdvice.describe(verdict.freedoms(), verdict.layout()));
    }

    /**
     * Picks one of the rooms that fit. In an ambiguous class the cheapest can be absurdly flat, and the start is the
     * better one to show. Where heavy noise is the cause, the cheapest is kept, and looked for from more starts.
     */
    private Assessment toShow(Assessment onBest, MultiStart search) {
        boolean fullRank = search.model().rank() == measured.dimension();
        double startRadius = search.start().radius();
        if (fullRank && startRadius < HEAVY_NOISE_RADIUS_SIGMAS * measured.sigma()) {
            search.widen();
            return Assessment.on(search.best(), search, names);
        }
        if (fullRank
                && onBest.fit().stop().reason() == Stop.Reason.CONVERGED
                && onBest.fit().geometry().radius() < RUNAWAY_GROWTH * startRadius) {
            return onBest;
        }
        Fit held = Fit.withNormalsOf(search.start(), measured);
        Assessment onHeld = Assessment.on(held, search, names);
        return held.cost() <= onBest.fit().cost() + measured.allowance()
                        && !onHeld.freedoms().isEmpty()
                ? onHeld
                : onBest;
    }

    /** The model of rank at most {@code dimension + 1} that is nearest to the distances, with no holes. */
    public static double[][] lowRank(DistanceTable distances, int dimension) {
        Measurements measured = new Measurements(dimension, distances, Double.NaN, false, Knowledge.NONE);
        return LowRank.of(measured).geometry().distances();
    }

    public List<Wall> walls() {
        return verdict.room().walls();
    }

    public List<Waypoint> waypoints() {
        return verdict.room().waypoints();
    }

    public List<Ambiguity> ambiguities() {
        return List.copyOf(ambiguities);
    }

    public Stop stop() {
        return verdict.fit().stop();
    }

    public double sigma() {
        return measured.sigma();
    }

    public double squares() {
        return measured.table().squares(verdict.room().geometry());
    }

    /** The rows whose own walls leave them free to slide, though the room's walls together would not. */
    public List<Integer> slidingRows() {
        if (measured.knowledge().hasOdometry() || measured.table().isComplete()) {
            return List.of();
        }
        List<Integer> sliding = new ArrayList<>();
        for (RowGroup group : measured.table().groups()) {
            if (slides(group)) {
                Arrays.stream(group.rows()).forEach(sliding::add);
            }
        }
        return sliding;
    }

    private boolean slides(RowGroup group) {
        for (Geometry shape : shapes) {
            if (!spans(Trilateration.information(group.walls(), shape.normals()))
                    && spans(Moments.squares(shape.normals()))) {
                return true;
            }
        }
        return false;
    }

    private boolean spans(Matrix3 information) {
        return information
                .plusIdentity(-LEAST_SPAN_RADIANS * LEAST_SPAN_RADIANS)
                .isPositiveDefinite(measured.dimension());
    }

    /** The distances that a robust fit set aside, each as "waypoint to wall". */
    public List<String> outliers() {
        List<String> outliers = new ArrayList<>();
        for (int row = 0; row < measured.rows() && measured.robust(); row++) {
            for (int wall = 0; wall < measured.walls(); wall++) {
                if (measured.isOutlier(verdict.room().geometry(), row, wall)) {
                    outliers.add(
                            names.waypoints().get(row) + " to " + names.walls().get(wall));
                }
            }
        }
        return outliers;
    }

    /** Other rooms with the same distances, each handed to {@code assemble} as its walls and its waypoints. */
    public <T> List<T> equivalents(int count, BiFunction<List<Wall>, List<Waypoint>, T> assemble) {
        Fit shown = new Fit(verdict.room().geometry(), stop());
        return new Equivalents(measured, shown)
                .using(verdict.freedoms(), count).stream()
                        .map(geometry -> new FittedRoom(measured, names, geometry))
                        .map(room -> assemble.apply(room.walls(), room.waypoints()))
                        .toList();
    }
}
