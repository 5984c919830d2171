package org.omnibat.slam.internal.ranges;

import java.util.function.IntToDoubleFunction;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spectrum;

/**
 * The regression of one wall's distances on the waypoints that heard it.
 *
 * @param centre the weighted mean of those waypoints, and {@code distance} that of their distances
 * @param scatter their weighted scatter about it
 * @param trend the scatter times the wall's normal
 */
record Slope(Vector3 centre, double distance, Matrix3 scatter, Vector3 trend, int count) {
    static Slope of(Evidence evidence, int wall, Vector3[] path) {
        return of(evidence, wall, path, row -> 1);
    }

    static Slope of(Evidence evidence, int wall, Vector3[] path, IntToDoubleFunction weights) {
        double total = Double.MIN_NORMAL;
        double distances = 0;
        int count = 0;
        Moments places = new Moments();
        Moments products = new Moments();
        for (int row = 0; row < path.length; row++) {
            if (evidence.heard(row, wall)) {
                double weight = weights.applyAsDouble(row) * evidence.repeats();
                count++;
                total += weight;
                distances += weight * evidence.distances()[row][wall];
                places.add(path[row], weight);
                products.add(path[row], weight * evidence.distances()[row][wall]);
            }
        }
        Vector3 centre = places.sum().times(1 / total);
        return new Slope(
                centre,
                distances / total,
                places.squares().plus(Matrix3.outer(centre, places.sum().times(-1))),
                centre.times(distances).minus(products.sum()),
                (int) Math.round(count * evidence.repeats()));
    }

    Vector3 normal(int dimension) {
        return scatter.safeInverse(dimension).times(trend);
    }

    double offset(Vector3 normal) {
        return distance + normal.dot(centre);
    }

    /**
     * The unit normal that fits. Where the waypoints have no width, the distances tell nothing, and the normal gets the
     * length that it lacks in that direction, on the side of {@code prefer}.
     */
    Vector3 unitNormal(int dimension, double pathNoise, Vector3 prefer) {
        double thin = Math.pow(pathNoise * (Math.sqrt(count) + Evidence.MARGIN), 2);
        if (scatter.plus(Matrix3.IDENTITY.times(-thin)).isPositiveDefinite(dimension)) {
            Vector3 normal = normal(dimension);
            return normal.length() > 0 ? normal.unit() : prefer.unit();
        }
        Spectrum spread = scatter.spectrum(dimension);
        Vector3 seen = Vector3.ZERO;
        Vector3 unseen = prefer;
        double variance = 0;
        for (int k = 0; k < dimension - 1 && spread.value(k) > thin; k++) {
            Vector3 axis = spread.direction(k);
            seen = seen.plus(axis.times(axis.dot(trend) / spread.value(k)));
            unseen = Vectors.withoutPart(unseen, axis);
            variance = pathNoise * pathNoise / spread.value(k);
        }
        double lacking = 1 - seen.dot(seen);
        boolean whole = lacking < Math.min(0.5, 2 * Evidence.MARGIN * Math.sqrt(variance)) && seen.length() > 0;
        return whole ? seen.unit() : seen.plus(unseen.unit().times(Math.sqrt(lacking)));
    }
}
