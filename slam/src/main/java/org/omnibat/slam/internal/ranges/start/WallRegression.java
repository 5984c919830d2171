package org.omnibat.slam.internal.ranges.start;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Spectrum;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.DistanceTable;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/**
 * The regression of one wall's distances on the waypoints that heard it.
 *
 * @param centre the weighted mean of those waypoints, and {@code distance} that of their distances
 * @param scatter their weighted scatter about it
 * @param trend the scatter times the wall's normal
 */
public record WallRegression(Vector3 centre, double distance, Matrix3 scatter, Vector3 trend, int count) {
    /** A normal with this much of its squared length missing is never taken for a whole one, however noisy. */
    private static final double MOST_LACKING = 0.5;

    /** The weighted sums over the waypoints that heard one wall. */
    private static final class WallSums {
        private final Moments places = new Moments();
        private Vector3 products = Vector3.ZERO;
        private double weights = Double.MIN_NORMAL;
        private double distances;
        private int count;

        void add(DistanceTable table, Vector3[] path, int[] rows, int wall, double weight) {
            double sum = 0;
            double x = 0;
            double y = 0;
            double z = 0;
            for (int row : rows) {
                double distance = table.get(row, wall);
                sum += distance;
                x += distance * path[row].x();
                y += distance * path[row].y();
                z += distance * path[row].z();
            }
            products = products.plus(new Vector3(x, y, z).times(weight));
            distances += weight * sum;
            weights += weight * rows.length;
            count += rows.length;
        }

        WallRegression regression() {
            Vector3 centre = places.sum().times(1 / weights);
            return new WallRegression(
                    centre,
                    distances / weights,
                    places.scatter(weights),
                    centre.times(distances).minus(products),
                    count);
        }
    }

    public static WallRegression[] ofEachWall(DistanceTable table, Vector3[] path) {
        return ofEachWall(table, path, group -> 1);
    }

    static WallRegression[] ofEachWall(DistanceTable table, Vector3[] path, ToDoubleFunction<RowGroup> weights) {
        WallSums[] sums = new WallSums[table.walls()];
        Arrays.setAll(sums, wall -> new WallSums());
        for (RowGroup group : table.groups()) {
            double weight = weights.applyAsDouble(group);
            Moments places = group.moments(path);
            for (int wall : group.walls()) {
                sums[wall].places.add(places, weight);
                sums[wall].add(table, path, group.rows(), wall, weight);
            }
        }
        WallRegression[] regressions = new WallRegression[sums.length];
        Arrays.setAll(regressions, wall -> sums[wall].regression());
        return regressions;
    }

    Vector3 normal(int dimension) {
        return scatter.safeInverse(dimension).times(trend);
    }

    public double offset(Vector3 normal) {
        return distance + normal.dot(centre);
    }

    /**
     * The unit normal that fits. Where the waypoints have no width, the distances tell nothing, and the normal gets the
     * length that it lacks in that direction, on the side of {@code prefer}.
     */
    Vector3 unitNormal(int dimension, double pathNoise, Vector3 prefer) {
        double thin = Math.pow(pathNoise * (Math.sqrt(count) + Measurements.MARGIN_SIGMAS), 2);
        if (scatter.plusIdentity(-thin).isPositiveDefinite(dimension)) {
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
        boolean whole = lacking < Math.min(MOST_LACKING, 2 * Measurements.MARGIN_SIGMAS * Math.sqrt(variance))
                && seen.length() > 0;
        return whole ? seen.unit() : seen.plus(unseen.unit().times(Math.sqrt(lacking)));
    }
}
