package org.omnibat.slam.internal.sorting.model;

import java.util.List;
import org.omnibat.slam.internal.geometry.Vectors;

/**
 * One way to sort the echoes of a stretch of pings: a path, and the planes heard along it.
 *
 * @param first the first ping of the stretch
 * @param last its last ping
 */
public record Sorting(Soundings soundings, int first, int last, PartialPath path, List<PlaneTrack> tracks) {
    /** This is far more than a refit moves a point, and only holds it along a direction that no plane fixes. */
    private static final double REFIT_SIGMA_METRES = 0.5;

    /** The echoes fit as long as a point stays in a box about this wide. */
    private static final double POINT_WIDTH_SIGMAS = 1.2;

    public int length() {
        return last - first + 1;
    }

    public int heardAt(int ping) {
        int heard = 0;
        for (PlaneTrack track : tracks) {
            heard += track.isHeardAt(ping) ? 1 : 0;
        }
        return heard;
    }

    public Sorting with(List<PlaneTrack> others) {
        return new Sorting(soundings, first, last, path, others);
    }

    /** The same echoes, with their planes fitted to another path. */
    public Sorting along(PartialPath other) {
        List<PlaneTrack> refitted = tracks.stream()
                .map(track -> PlaneTrack.fit(soundings, other, track.echoes()))
                .toList();
        return new Sorting(soundings, first, last, other, refitted);
    }

    /** One round of alternating least squares: the points from the planes, then the planes from the points. */
    public Sorting refitted() {
        double[][] points = new double[soundings.size()][];
        for (int ping : path.placed()) {
            Gaussian position = locate(ping);
            if (soundings.isFixed(position, soundings.dimension())) {
                points[ping] = position.mean();
            }
        }
        return along(new PartialPath(points));
    }

    /** Where the planes heard at a ping put it. */
    public Gaussian locate(int index) {
        int dimension = soundings.dimension();
        double[] sigmas = Vectors.filled(dimension + 1, REFIT_SIGMA_METRES);
        sigmas[dimension] = 0;
        Gaussian position = Gaussian.independent(path.at(index), sigmas);
        Candidates ping = soundings.ping(index);
        for (PlaneTrack track : tracks) {
            if (track.isHeardAt(index)) {
                int echo = track.echoes()[index];
                double innovation = ping.metres(echo) - track.range(position.mean());
                double variance = ping.variance(echo) + PlaneTrack.variance(track.plane(), position.mean());
                position = position.given(track.plane().mean(), dimension, innovation, variance);
            }
        }
        return position;
    }

    /** The log-likelihood ratio against clutter: the tracks' evidence, and the chance of points as near as these. */
    public double score() {
        double logPointVolume = soundings.dimension() * Math.log(POINT_WIDTH_SIGMAS * soundings.sigma());
        return tracks.stream().mapToDouble(PlaneTrack::evidence).sum()
                + MotionMode.logLikelihood(path, soundings.stepMetres(), soundings.sigma())
                + path.placed().length * logPointVolume;
    }
}
