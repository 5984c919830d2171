package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * A factor graph over the latest keyframes, or over all.
 *
 * @param firstFree keyframes before this one stay where they are
 * @param links to each free keyframe
 * @param relations what is believed of pairs of walls
 */
public record Graph(
        int firstFree, List<Link> links, List<Sighting> sightings, List<WallFactor> relations, OdometryModel prior) {
    private static final int MOST_ITERATIONS = 12;

    /** A step that gains less than this share of the cost moves nothing by a noticeable part of its uncertainty. */
    private static final double TOLERANCE = 1e-4;

    /** A gentle fit first takes every sigma to be this many times as wide. */
    private static final double LENIENCY = 6;

    public Graph with(List<WallFactor> more) {
        return new Graph(
                firstFree,
                links,
                sightings,
                Stream.concat(relations.stream(), more.stream()).toList(),
                prior);
    }

    /** Fits from far away: at first the robust loss would take new measurements for outliers. */
    public Values fit(Values start) {
        // The gentle fit chooses among the robust one's minima, so it must converge although its weights are lighter.
        Values near = LeastSquares.minimise(
                problem(start, LENIENCY), start, MOST_ITERATIONS, TOLERANCE / (LENIENCY * LENIENCY));
        return LeastSquares.minimise(problem(near, 1), near, MOST_ITERATIONS, TOLERANCE);
    }

    GraphProblem problem(Values values, double leniency) {
        List<Factor> factors = new ArrayList<>(relations);
        factors.add(new BiasFactor(prior));
        for (int keyframe = 0; firstFree == 0 && keyframe < values.poses().size(); keyframe++) {
            factors.add(new AnchorFactor(keyframe, values.place(keyframe)));
        }
        links.forEach(link -> factors.add(new MotionFactor(link)));
        sightings.forEach(sighting -> factors.add(new SightingFactor(sighting)));
        return new GraphProblem(factors, new Ordering(values, firstFree, sightings), firstFree, leniency);
    }
}
