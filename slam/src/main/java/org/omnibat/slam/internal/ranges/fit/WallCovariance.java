package org.omnibat.slam.internal.ranges.fit;

import java.util.function.Function;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Covariance;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Unknown;

/** The joint covariance of the walls' coefficients, and what follows from it for a point that the walls place. */
final class WallCovariance {
    private static final int SIZE = WallUnknowns.COEFFICIENTS;

    /** A block, by rows, for each wall with itself and with each wall before it. */
    private final double[][][] blocks;

    WallCovariance(Unknown[][] walls, Covariance covariance) {
        blocks = new double[walls.length][][];
        for (int wall = 0; wall < walls.length; wall++) {
            blocks[wall] = new double[wall + 1][];
            for (int other = 0; other <= wall; other++) {
                blocks[wall][other] = block(walls[wall], walls[other], covariance);
            }
        }
    }

    private static double[] block(Unknown[] first, Unknown[] second, Covariance covariance) {
        double[] block = new double[SIZE * SIZE];
        for (Unknown a : first) {
            double[] withSecond = new double[SIZE];
            for (Unknown b : second) {
                Vectors.addTo(withSecond, covariance.get(a.index(), b.index()), b.change());
            }
            Vectors.addOuter(block, 1, a.change(), withSecond);
        }
        return block;
    }

    /** The variance of a wall's distance from a fixed point. */
    double ofDistance(int wall, Vector3 point) {
        return quadratic(blocks[wall][wall], point);
    }

    Matrix3 ofNormal(int wall) {
        double[] block = blocks[wall][wall];
        return new Matrix3(
                Vectors.read(block, SIZE + 1, 3),
                Vectors.read(block, 2 * SIZE + 1, 3),
                Vectors.read(block, 3 * SIZE + 1, 3));
    }

    /** What the errors of these walls add to the covariance of a point that they place, by that point. */
    Function<Vector3, Matrix3> ofPointsPlacedBy(int[] walls, Trilateration trilateration) {
        double[][] entries = new double[Strains.count(3)][SIZE * SIZE];
        for (int j = 0; j < walls.length; j++) {
            for (int k = 0; k <= j; k++) {
                double[] form = Strains.form(trilateration.pull(j), trilateration.pull(k), 3);
                for (int entry = 0; entry < entries.length; entry++) {
                    Vectors.addTo(entries[entry], (j == k ? 1 : 2) * form[entry], blocks[walls[j]][walls[k]]);
                }
            }
        }
        return point -> {
            double[] coordinates = new double[entries.length];
            for (int entry = 0; entry < entries.length; entry++) {
                coordinates[entry] = quadratic(entries[entry], point);
            }
            return Strains.matrix(coordinates);
        };
    }

    /** The form hᵀBh, where h is the point's (1, −x, −y, −z). */
    private static double quadratic(double[] block, Vector3 point) {
        return row(block, 0, point)
                - point.x() * row(block, SIZE, point)
                - point.y() * row(block, 2 * SIZE, point)
                - point.z() * row(block, 3 * SIZE, point);
    }

    private static double row(double[] block, int at, Vector3 point) {
        return block[at] - block[at + 1] * point.x() - block[at + 2] * point.y() - block[at + 3] * point.z();
    }
}
