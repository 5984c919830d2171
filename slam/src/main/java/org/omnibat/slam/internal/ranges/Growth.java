package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Vector3;

/** A closed-form low-rank model of a matrix with holes: factorises its best complete block, then adds wall after wall. */
final class Growth {
    private final Evidence evidence;
    private final int rank;
    private final Vector3[] normals;

    /** NaN for a wall that has not been added yet. */
    private final double[] offsets;

    private double weakestLink;

    Growth(Evidence evidence, int rank) {
        this.evidence = evidence;
        this.rank = rank;
        normals = Vectors.zeros(evidence.walls());
        offsets = new double[evidence.walls()];
        Arrays.fill(offsets, Double.NaN);
        List<Integer> seed = seed();
        Geometry block = new Factorisation(block(seed)).truncated(Math.min(rank, seed.size()));
        for (int k = 0; k < seed.size(); k++) {
            normals[seed.get(k)] = block.normals()[k];
            offsets[seed.get(k)] = block.offsets()[k];
        }
        weakestLink = seed.size() < rank ? 0 : strength(seed);
        for (int added = seed.size(); added < normals.length; added++) {
            addBestHeldWall();
        }
    }

    Geometry geometry() {
        return new Geometry(normals, offsets, Placement.path(evidence.distances(), normals, offsets, rank));
    }

    /** The narrowest spread, in metres, of the waypoints that any wall was hung on. If it is wide, the model is unique. */
    double weakestLinkMetres() {
        return Math.sqrt(Math.max(0, weakestLink));
    }

    /** Adds walls one by one for as long as the last component of their common rows grows. */
    private List<Integer> seed() {
        List<Integer> seed = List.of();
        while (true) {
            List<Integer> best = seed;
            double strongest = seed.size() < rank ? -1 : strength(seed);
            for (int wall = 0; wall < normals.length; wall++) {
                List<Integer> trial = new ArrayList<>(seed);
                trial.add(wall);
                double strength = seed.contains(wall) ? -1 : strength(trial);
                if (strength > strongest) {
                    strongest = strength;
                    best = trial;
                }
            }
            if (best.size() == seed.size() || best.size() > 2 * rank) {
                return best;
            }
            seed = best;
        }
    }

    private double strength(List<Integer> walls) {
        double[][] block = block(walls);
        return block.length == 0 ? -1 : new Factorisation(block).power(Math.min(rank, walls.size()) - 1);
    }

    private double[][] block(List<Integer> walls) {
        List<double[]> block = new ArrayList<>();
        for (double[] row : evidence.distances()) {
            double[] cells = new double[walls.size()];
            double sum = 0;
            for (int k = 0; k < cells.length; k++) {
                cells[k] = row[walls.get(k)];
                sum += cells[k];
            }
            if (!Double.isNaN(sum)) {
                block.add(cells);
            }
        }
        return block.toArray(double[][]::new);
    }

    private void addBestHeldWall() {
        Vector3[] path = geometry().path();
        double[] weights = new double[path.length];
        for (int row = 0; row < path.length; row++) {
            Matrix3 noise =
                    Placement.information(evidence.distances()[row], normals).safeInverse(rank);
            weights[row] = 1 / (1 + noise.dot(Matrix3.IDENTITY) / rank);
        }
        Slope[] slopes = new Slope[normals.length];
        int best = -1;
        double widest = Double.NEGATIVE_INFINITY;
        for (int wall = 0; wall < normals.length; wall++) {
            if (Double.isNaN(offsets[wall])) {
                slopes[wall] = Slope.of(evidence, wall, path, row -> weights[row]);
                double width = slopes[wall].scatter().spectrum(rank).least();
                if (width > widest) {
                    widest = width;
                    best = wall;
                }
            }
        }
        normals[best] = slopes[best].normal(rank);
        offsets[best] = slopes[best].offset(normals[best]);
        weakestLink = Math.min(weakestLink, widest);
    }
}
