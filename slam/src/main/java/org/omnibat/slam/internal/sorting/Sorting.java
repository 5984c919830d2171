package org.omnibat.slam.internal.sorting;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One way to sort the echoes of a stretch of pings: a path, and the planes heard along it.
 *
 * @param first the first ping of the stretch
 * @param last its last ping
 */
record Sorting(Problem problem, int first, int last, Path path, List<Track> tracks) {
    /** A refit moves a point by centimetres at most; this holds it along a direction that no plane fixes. */
    private static final double REFIT_SIGMA_METRES = 0.1;

    /** Sharp turns happen, so no step costs more than this. */
    private static final double SHARPEST_TURN_NATS = 6;

    int length() {
        return last - first + 1;
    }

    int heardAt(int ping) {
        int heard = 0;
        for (Track track : tracks) {
            heard += track.isHeardAt(ping) ? 1 : 0;
        }
        return heard;
    }

    Sorting with(List<Track> others) {
        return new Sorting(problem, first, last, path, others);
    }

    /** The same echoes, with their planes fitted to another path. */
    Sorting along(Path other) {
        List<Track> refitted = tracks.stream()
                .map(track -> Track.fit(problem, other, track.echoes()))
                .toList();
        return new Sorting(problem, first, last, other, refitted);
    }

    Sorting moved(UnaryOperator<double[]> move) {
        return along(path.moved(move));
    }

    /** One round of alternating least squares: the points from the planes, then the planes from the points. */
    Sorting refitted() {
        double[][] points = new double[problem.size()][];
        for (int ping : path.placed()) {
            Gaussian position = locate(ping);
            if (problem.isFixed(position, problem.dimension())) {
                points[ping] = position.mean();
            }
        }
        return along(new Path(points));
    }

    private Gaussian locate(int index) {
        int dimension = problem.dimension();
        double[] sigmas = Vectors.filled(dimension + 1, REFIT_SIGMA_METRES + 10 * problem.sigma());
        sigmas[dimension] = 0;
        Gaussian position = Gaussian.independent(path.at(index), sigmas);
        Candidates ping = problem.ping(index);
        for (Track track : tracks) {
            if (track.isHeardAt(index)) {
                int echo = track.echoes()[index];
                double surprise = ping.metres(echo) - Track.range(track.plane(), position.mean());
                double variance = ping.variance(echo) + Track.variance(track.plane(), position.mean());
                position = position.given(track.plane().mean(), dimension, surprise, variance);
            }
        }
        return position;
    }

    /** The log-likelihood ratio against clutter: the tracks' evidence, less the cost of choosing the points. */
    double score() {
        double sway = Follower.SMOOTH_SHARE * problem.stepMetres();
        double pointCost = problem.dimension() * Math.log(Math.hypot(sway, problem.sigma()) / problem.sigma());
        double score = tracks.stream().mapToDouble(Track::evidence).sum();
        for (int ping : path.placed()) {
            score -= pointCost + turnCost(ping, sway);
        }
        return score;
    }

    private double turnCost(int ping, double sway) {
        if (!path.has(ping - 1) || !path.has(ping + 1)) {
            return SHARPEST_TURN_NATS / 2;
        }
        double squares = 0;
        for (int axis = 0; axis < problem.dimension(); axis++) {
            double change = path.at(ping + 1)[axis] - 2 * path.at(ping)[axis] + path.at(ping - 1)[axis];
            squares += change * change;
        }
        return Math.min(squares / (2 * sway * sway), SHARPEST_TURN_NATS);
    }
}
