package org.omnibat.slam.internal.geometry;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;

/**
 * How points lie about their centre.
 *
 * @param thinnest the direction in which they spread least
 * @param narrowest their standard deviation in that direction
 * @param widest their standard deviation in the direction in which they spread most
 */
public record Spread(Vector3 centre, Vector3 thinnest, double narrowest, double widest) {
    public static Vector3 centreOf(List<Vector3> points) {
        return points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
    }

    public static Spread of(List<Vector3> points, int dimension) {
        Vector3 centre = centreOf(points);
        DMatrixRMaj moments = new DMatrixRMaj(dimension, dimension);
        for (Vector3 point : points) {
            Vector3 offset = point.minus(centre);
            for (int i = 0; i < dimension; i++) {
                for (int j = 0; j < dimension; j++) {
                    moments.add(i, j, offset.get(i) * offset.get(j) / points.size());
                }
            }
        }
        Spectrum axes = Spectrum.of(moments);
        return new Spread(
                centre,
                axes.direction(dimension - 1),
                Math.sqrt(Math.max(0, axes.least())),
                Math.sqrt(Math.max(0, axes.value(0))));
    }
}
