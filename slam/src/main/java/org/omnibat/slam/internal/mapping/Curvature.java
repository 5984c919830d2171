package org.omnibat.slam.internal.mapping;

import java.util.List;
import java.util.function.Function;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/**
 * Asks whether a track is that of a point rather than a plane. A corner whose walls are not known yet echoes like a
 * point, and taken for a wall it would bend the path until its track was straight.
 */
final class Curvature {
    /** Either reflector lies within about this of where the track has it. */
    private static final double PLACE_METRES = 0.3;

    /** Head on the two sound alike and neither bends the path, so a point must be this much likelier. */
    private static final double LEAST_NATS = 1;

    /** A wall that owes more of its peaks to its corners than this leaves is no point. */
    private static final double LEAST_OWN_SHARE = 2 / 3.0;

    private static final int ITERATIONS = 3;

    private final Window window;
    private final List<Sighting> sightings;

    /** A reflector as seen from one place, with the slopes of its distance by its own two unknowns, each in sigmas. */
    private record View(double metres, Vector3 direction, Vector3 slopes) {}

    /** The log-likelihood of the peaks, whatever the path and the reflector are wrong by, and the reflector's correction. */
    private record Fit(double nats, Vector3 sigmas) {}

    private Curvature(Window window, List<Sighting> sightings) {
        this.window = window;
        this.sightings = sightings;
    }

    static boolean isOfPoint(Follower.Track track, Window window) {
        List<Sighting> own = track.sightings().stream()
                .filter(sighting -> sighting.reflector().isWall())
                .toList();

        return window.dimension == 2
                && own.size() > LEAST_OWN_SHARE * track.sightings().size()
                && new Curvature(window, own).favoursPoint(track.refined());
    }

    private boolean favoursPoint(Proposal proposal) {
        Plane plane = proposal.planeIn(window);
        Vector3 centre = Spread.centreOf(sightings.stream()
                .map(sighting -> window.place(sighting.keyframe()))
                .toList());
        double radians = proposal.isSquared() ? proposal.radians() : PLACE_METRES / plane.distanceFrom(centre);
        Fit flat = fit(place -> new View(
                plane.distanceFrom(place),
                plane.normal(),
                new Vector3(PLACE_METRES, radians * plane.along().dot(centre.minus(place)), 0)));
        Vector3 point = plane.foot(centre);
        for (int iteration = 1; iteration < ITERATIONS; iteration++) {
            point = point.plus(fitPoint(point).sigmas.times(PLACE_METRES));
        }
        return fitPoint(point).nats > flat.nats + LEAST_NATS;
    }

    private Fit fitPoint(Vector3 point) {
        return fit(place -> {
            Vector3 direction = point.minus(place).unit();
            return new View(point.distanceTo(place), direction, direction.times(PLACE_METRES));
        });
    }

    /** The unknowns are each keyframe's error towards the reflector, and then the reflector's two. */
    private Fit fit(Function<Vector3, View> reflector) {
        int size = sightings.size();
        List<View> views = sightings.stream()
                .map(sighting -> reflector.apply(window.place(sighting.keyframe())))
                .toList();
        double[][] covariance = new double[size + 2][size + 2];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                covariance[i][j] = window.covariance(
                        sightings.get(i).keyframe(),
                        views.get(i).direction,
                        sightings.get(j).keyframe(),
                        views.get(j).direction);
            }
        }
        covariance[size][size] = 1;
        covariance[size + 1][size + 1] = 1;

        double[] mean = new double[size + 2];
        double nats = 0;
        JacobianRow row = new JacobianRow();
        for (int i = 0; i < size; i++) {
            View view = views.get(i);
            row.begin();
            row.derivative(i, -1);
            row.derivative(size, view.slopes.x());
            row.derivative(size + 1, view.slopes.y());
            double predicted = view.metres - mean[i] + view.slopes.x() * mean[size] + view.slopes.y() * mean[size + 1];
            double miss = sightings.get(i).peak().metres() - predicted;
            double noise = sightings.get(i).peak().variance();
            double variance = Kalman.variance(covariance, row) + noise;
            nats -= (miss * miss / variance + Math.log(variance)) / 2;
            double[] by = Kalman.update(covariance, row, miss, noise);
            for (int unknown = 0; unknown < mean.length; unknown++) {
                mean[unknown] += by[unknown];
            }
        }
        return new Fit(nats, new Vector3(mean[size], mean[size + 1], 0));
    }
}
