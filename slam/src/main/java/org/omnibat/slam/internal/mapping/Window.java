package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/**
 * A run of keyframes whose positions, and the walls accepted so far, are one Gaussian. Keyframes are counted from the
 * start of the run, and the frame is that of the middle one.
 */
final class Window {
    /** A wall enters knowing so little that its sightings alone decide it. */
    private static final double NEW_WALL_METRES = 0.1;

    private static final double NEW_WALL_RADIANS = 0.1;

    final int dimension;
    final List<Evidence> evidence;

    /** For each keyframe, the set of echoes that accepted walls and corners explain. */
    final long[] explained;

    private final Vector3[] places;
    private final double[] headings;
    private final Beam[] beams;
    private final JacobianRow row = new JacobianRow();
    private Landmarks landmarks;
    private double[][] covariance;

    Window(int dimension, List<Evidence> evidence, DeadReckoning reckoning) {
        this.dimension = dimension;
        this.evidence = evidence;
        explained = new long[evidence.size()];
        landmarks = Landmarks.none(dimension);
        places = reckoning.poses().stream().map(Pose::position).toArray(Vector3[]::new);
        headings = reckoning.poses().stream().mapToDouble(Pose::yaw).toArray();
        beams = IntStream.range(0, headings.length)
                .mapToObj(i -> evidence.get(i).beam(headings[i]))
                .toArray(Beam[]::new);
        covariance = Kalman.copy(reckoning.positionCovariance());
    }

    int size() {
        return places.length;
    }

    Vector3 place(int keyframe) {
        return places[keyframe];
    }

    Beam beam(int keyframe) {
        return beams[keyframe];
    }

    List<Vector3> places(int from, int to) {
        return Arrays.asList(places).subList(from, to);
    }

    List<Pose> poses() {
        return IntStream.range(0, size())
                .mapToObj(i -> Transform.pose(places[i], headings[i]))
                .toList();
    }

    Landmarks landmarks() {
        return landmarks;
    }

    /** The covariance of two positions, each taken along a direction. */
    double covariance(int first, int second, double[] direction) {
        double[] xs = covariance[dimension * first];
        double[] ys = covariance[dimension * first + 1];
        int at = dimension * second;
        double x = direction[0];
        double y = direction[1];
        double sum = x * (x * xs[at] + y * xs[at + 1]) + y * (x * ys[at] + y * ys[at + 1]);
        if (dimension == 3) {
            double[] zs = covariance[dimension * first + 2];
            double z = direction[2];
            sum += z * (x * (xs[at + 2] + zs[at]) + y * (ys[at + 2] + zs[at + 1]) + z * zs[at + 2]);
        }
        return sum;
    }

    /** The same in plan, each along a direction of its own. */
    double covariance(int first, Vector3 firstWay, int second, Vector3 secondWay) {
        double[] xs = covariance[dimension * first];
        double[] ys = covariance[dimension * first + 1];
        int at = dimension * second;
        return firstWay.x() * (secondWay.x() * xs[at] + secondWay.y() * xs[at + 1])
                + firstWay.y() * (secondWay.x() * ys[at] + secondWay.y() * ys[at + 1]);
    }

    /** How far the middle of a stretch may lie off the line between its ends, which a plane can take up by turning. */
    double bend(int from, int to) {
        double variance = 0;
        for (int axis = 0; axis < dimension; axis++) {
            row.begin();
            row.derivative(dimension * ((from + to) / 2) + axis, 1);
            row.derivative(dimension * from + axis, -0.5);
            row.derivative(dimension * (to - 1) + axis, -0.5);
            variance += Kalman.variance(covariance, row);
        }
        return Math.sqrt(variance / dimension);
    }

    /** Returns the new wall's index. */
    int add(Plane plane, int heardFrom) {
        int before = covariance.length;
        covariance = Arrays.copyOf(covariance, before + dimension);
        Arrays.setAll(
                covariance,
                i -> i < before ? Arrays.copyOf(covariance[i], before + dimension) : new double[before + dimension]);
        for (int i = before; i < covariance.length; i++) {
            covariance[i][i] = Math.pow(i == before ? NEW_WALL_METRES : NEW_WALL_RADIANS, 2);
        }
        landmarks = landmarks.with(plane, places[heardFrom]);
        return landmarks.size() - 1;
    }

    double variance(Reflector reflector, int keyframe) {
        landmarks.distance(reflector, places[keyframe], row, dimension * keyframe, this::indexOf);
        return Kalman.variance(covariance, row);
    }

    void observe(Sighting sighting) {
        int keyframe = sighting.keyframe();
        double predicted =
                landmarks.distance(sighting.reflector(), places[keyframe], row, dimension * keyframe, this::indexOf);
        correct(sighting.peak().metres() - predicted, sighting.peak().variance());
        explained[keyframe] |= sighting.peak().echoes();
    }

    private void correct(double innovation, double noise) {
        double[] by = Kalman.update(covariance, row, innovation, noise);
        for (int i = 0; i < places.length; i++) {
            int at = dimension * i;
            places[i] = places[i].plus(new Vector3(by[at], by[at + 1], dimension == 3 ? by[at + 2] : 0));
        }
        landmarks = landmarks.moved(by, this::indexOf);
    }

    /** Takes an upright wall to be square or parallel to another. */
    void square(int wall, int reference) {
        row.begin();
        row.derivative(indexOf(wall) + 1, 1);
        row.derivative(indexOf(reference) + 1, -1);
        double miss = Squareness.miss(
                landmarks.planes().get(wall).normal(),
                landmarks.planes().get(reference).normal());
        correct(-miss, Squareness.BUILT_RADIANS * Squareness.BUILT_RADIANS);
    }

    private int indexOf(int wall) {
        return dimension * (size() + wall);
    }
}
