package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Spectrum;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** How widely the waypoints spread, all of them or those that heard one wall, measured against their noise. */
final class Coverage {
    /** Waypoints that heard the same walls. */
    private static final class Group {
        private final boolean[] heard;

        /** The covariance of each one's position. */
        private final Matrix3 noise;

        private final Moments places = new Moments();
        private int count;

        Group(boolean[] heard, Matrix3 noise) {
            this.heard = heard;
            this.noise = noise;
        }
    }

    private final Layout layout;
    private final int dimension;
    private final List<Group> groups = new ArrayList<>();
    private final Matrix3 fullInformation;

    Coverage(Layout layout, Clues clues) {
        this.layout = layout;
        dimension = layout.dimension();
        boolean[] all = new boolean[layout.walls().size()];
        Arrays.fill(all, true);
        fullInformation = noise(all, clues).safeInverse(dimension);
        IdentityHashMap<boolean[], Group> byWalls = new IdentityHashMap<>();
        Vector3 origin = layout.path().get(0);
        for (int waypoint = 0; waypoint < layout.heard().length; waypoint++) {
            boolean[] heard = layout.heard()[waypoint];
            Group group = byWalls.get(heard);
            if (group == null) {
                group = new Group(heard, noise(heard, clues));
                byWalls.put(heard, group);
                groups.add(group);
            }
            group.places.add(layout.path().get(waypoint).minus(origin), 1);
            group.count++;
        }
    }

    private Matrix3 noise(boolean[] heard, Clues clues) {
        double variance = layout.rangeSigma() * layout.rangeSigma();
        if (clues.odometry()) {
            return Matrix3.IDENTITY.times(variance + clues.pathSigma() * clues.pathSigma());
        }
        Moments information = new Moments();
        for (int wall = 0; wall < heard.length; wall++) {
            information.add(layout.normal(wall), heard[wall] ? 1 : 0);
        }
        return information.squares().safeInverse(dimension).times(variance);
    }

    /** Unit vectors across which the path is no wider than its noise. */
    List<Vector3> thinDirections() {
        // The fit is free to pick the direction in which the noise looks most like movement.
        return thinDirections(group -> true, layout.walls().size());
    }

    /** The same for the waypoints that heard one wall. */
    List<Vector3> thinDirections(int wall) {
        return thinDirections(group -> group.heard[wall], 0);
    }

    boolean everywhereHeard(int wall) {
        for (Group group : groups) {
            if (!group.heard[wall]) {
                return false;
            }
        }
        return true;
    }

    private List<Vector3> thinDirections(Predicate<Group> chosen, int walls) {
        ToDoubleFunction<Group> weight = group -> chosen.test(group) ? 1 / group.noise.dot(fullInformation) : 0;
        int count = 0;
        Matrix3 noise = Matrix3.ZERO;
        for (Group group : groups) {
            count += chosen.test(group) ? group.count : 0;
            noise = noise.plus(group.noise.times(group.count * weight.applyAsDouble(group)));
        }
        Matrix3 usualNoise = count == 0 ? Matrix3.IDENTITY : noise.times(1.0 / count);
        Matrix3 scatter = scatter(weight);
        double limit = Measurements.noiseEdge(count, walls);
        if (scatter.plus(usualNoise.times(-limit * limit)).isPositiveDefinite(dimension)) {
            return List.of();
        }
        Matrix3 whiten = usualNoise.power(dimension, -0.5);
        Spectrum spread = whiten.times(scatter).times(whiten).spectrum(dimension);
        List<Vector3> thin = new ArrayList<>();
        for (int k = dimension - 1; k >= 0 && spread.value(k) < limit * limit; k--) {
            thin.add(whiten.times(spread.direction(k)).unit());
        }
        return thin;
    }

    /** The covariance of a wall's normal, before it is made a unit vector, given the shape of the path. */
    Matrix3 normalNoise(int wall) {
        Matrix3 scatter = scatter(group -> group.heard[wall] ? redundancy(group) : 0);
        return scatter.safeInverse(dimension).times(layout.rangeSigma() * layout.rangeSigma());
    }

    /** A waypoint spends as many distances on its own place as there are dimensions; the rest tie walls together. */
    private double redundancy(Group group) {
        int spare = -dimension;
        for (boolean heard : group.heard) {
            spare += heard ? 1 : 0;
        }
        int mostSpare = group.heard.length - dimension;
        return spare == mostSpare ? 1 : Math.max(0, spare) / Math.max(1.0, mostSpare);
    }

    Matrix3 positionNoise(int waypoint, Clues clues) {
        return noise(layout.heard()[waypoint], clues);
    }

    private Matrix3 scatter(ToDoubleFunction<Group> weight) {
        double total = 0;
        Moments places = new Moments();
        for (Group group : groups) {
            double each = weight.applyAsDouble(group);
            total += each * group.count;
            places.add(group.places, each);
        }
        return places.scatter(total);
    }
}
