package org.omnibat.slam.internal.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.optimize.SparseCovariance;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * How well a fitted graph knows its unknowns. Where no keyframe is fixed, the frame is held by the place that heard the
 * most and by the best walls, so that the sigmas describe the shape of the map and not where it lies.
 */
public final class Marginals {
    /** The frame is held this firmly, in metres and in radians. */
    private static final double FRAME_SIGMA = 1e-5;

    /** The frame is held among the first so many keyframes. */
    private static final int FRAME_KEYFRAMES = 40;

    /** By the walls that those heard at least this often. */
    private static final int FRAME_SIGHTINGS = 5;

    private final Values values;
    private final Ordering ordering;
    private final SparseCovariance covariance;
    private final JacobianRow row = new JacobianRow();

    /** A multiple of a wall's distance from a point. */
    public record Term(int wall, Vector3 point, double factor) {}

    public Marginals(Graph graph, Values values) {
        this.values = values;
        GraphProblem problem = graph.problem(values, 1);
        ordering = problem.ordering();
        covariance = SparseCovariance.of(problem, values, out -> holdFrame(graph, out));
    }

    private void holdFrame(Graph graph, Residuals out) {
        if (graph.firstFree() > 0) {
            return;
        }
        int dimension = values.landmarks().dimension();
        int[] byKeyframe = new int[Math.min(FRAME_KEYFRAMES, values.poses().size())];
        int[] byWall = new int[values.landmarks().size()];
        for (Sighting sighting : graph.sightings()) {
            if (sighting.keyframe() < byKeyframe.length && sighting.reflector().isWall()) {
                byKeyframe[sighting.keyframe()]++;
                byWall[sighting.reflector().first()]++;
            }
        }
        int best = IntStream.range(0, byKeyframe.length).reduce(0, (a, b) -> byKeyframe[b] > byKeyframe[a] ? b : a);
        int[] walls = IntStream.range(0, byWall.length)
                .filter(wall -> byWall[wall] >= FRAME_SIGHTINGS)
                .toArray();
        boolean hasOdometry =
                graph.links().stream().anyMatch(link -> link.motion().measured());
        for (int axis = 0; axis < dimension + (walls.length == 0 ? 1 : 0); axis++) {
            out.begin();
            out.derivative(ordering.pose(best) + axis, 1);
            out.end(0, 1 / (FRAME_SIGMA * FRAME_SIGMA));
        }
        // Odometry knows which way is up, which leaves only a turn about z.
        for (int axis = dimension == 3 && !hasOdometry ? 0 : 2; axis < 3; axis++) {
            Vector3 about = new Vector3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
            row.begin();
            for (int wall : walls) {
                values.landmarks()
                        .addTilt(
                                wall,
                                about.cross(values.plane(wall).normal()),
                                Math.pow(byWall[wall], 2) / FRAME_KEYFRAMES / FRAME_KEYFRAMES,
                                row,
                                ordering.wall(wall));
            }
            out.begin();
            row.addTo(out, 1);
            out.end(0, 1 / (FRAME_SIGMA * FRAME_SIGMA));
        }
    }

    /** Of a keyframe's position, taken over all directions together. */
    public double positionSigma(int keyframe) {
        return Math.sqrt(IntStream.range(0, values.landmarks().dimension())
                .mapToDouble(axis -> covariance.variance(ordering.pose(keyframe) + axis))
                .sum());
    }

    /** Of a wall's direction. */
    public double angleSigma(int wall) {
        return Math.sqrt(IntStream.range(1, values.landmarks().dimension())
                .mapToDouble(tilt -> covariance.variance(ordering.wall(wall) + tilt))
                .sum());
    }

    /** Of a sum of distances, such as the width of a room. */
    public double sigma(List<Term> terms) {
        row.begin();
        terms.forEach(term -> values.landmarks()
                .addDistance(term.wall, term.point, term.factor, row, Landmarks.FIXED, ordering.wall(term.wall)));
        return Math.sqrt(covariance.variance(row));
    }

    public double[] biasSigmas() {
        return IntStream.range(0, OdometryModel.BIASES)
                .mapToDouble(bias -> Math.sqrt(covariance.variance(ordering.bias(bias))))
                .toArray();
    }

    /** By how many standard deviations a belief is missed, when the path may have drifted by {@code slack} beyond what the graph knows. */
    double surprise(WallFactor factor, double slack) {
        double miss = factor.miss(values, ordering, row);
        return Math.abs(miss) / Math.sqrt(covariance.variance(row) + factor.sigma * factor.sigma + slack * slack);
    }
}
