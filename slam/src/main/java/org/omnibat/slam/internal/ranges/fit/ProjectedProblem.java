package org.omnibat.slam.internal.ranges.fit;

import java.util.Arrays;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.ReducedProblem;
import org.omnibat.slam.internal.ranges.fit.WallUnknowns.Unknown;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;

/**
 * The paper's cost as a function of the walls alone, each waypoint being at its best place: variable projection (Golub
 * and Pereyra 1973), with Kaufman's Jacobian (1975). A step costs the same however many rows a {@link RowGroup} has.
 * The state's path is neither read nor moved.
 */
record ProjectedProblem(Measurements measured, WallUnknowns unknowns) implements ReducedProblem<Geometry> {
    private static final int SIZE = WallUnknowns.COEFFICIENTS;

    /** The normal equations in the walls' coefficients, for distances of unit variance. */
    private static final class CoefficientSums {
        private final double[][] gradients;

        /** A symmetric block, by rows, for each wall with itself and with each wall before it. */
        private final double[][][] blocks;

        private double squares;

        CoefficientSums(int walls) {
            gradients = new double[walls][SIZE];
            blocks = new double[walls][][];
            Arrays.setAll(blocks, wall -> new double[wall + 1][SIZE * SIZE]);
        }

        /** A group's part is the Kronecker product of its projector and the moments of its waypoints. */
        void add(RowGroup group, Geometry state) {
            int[] walls = group.walls();
            Trilateration trilateration = new Trilateration(walls, state.normals());
            double[] moments = new double[SIZE * SIZE];
            for (double[] row : group.summary()) {
                double[] point = addResiduals(row, walls, state, trilateration);
                Vectors.addOuter(moments, 1, point, point);
            }
            for (int j = 0; j < walls.length; j++) {
                for (int k = 0; k <= j; k++) {
                    Vectors.addTo(blocks[walls[j]][walls[k]], trilateration.projector(j, k), moments);
                }
            }
        }

        /** Returns the derivatives of each of the row's residuals by its wall's coefficients. */
        private double[] addResiduals(double[] row, int[] walls, Geometry state, Trilateration trilateration) {
            double weight = RowGroup.weight(row);
            double[] point = {weight, 0, 0, 0};
            for (int k = 0; k < walls.length; k++) {
                double beyond = row[k] - weight * state.offsets()[walls[k]];
                point[1] += beyond * trilateration.pull(k).x();
                point[2] += beyond * trilateration.pull(k).y();
                point[3] += beyond * trilateration.pull(k).z();
            }
            for (int k = 0; k < walls.length; k++) {
                Vector3 normal = state.normals()[walls[k]];
                double along = normal.x() * point[1] + normal.y() * point[2] + normal.z() * point[3];
                double residual = weight * state.offsets()[walls[k]] + along - row[k];
                squares += residual * residual;
                Vectors.addTo(gradients[walls[k]], residual, point);
            }
            return point;
        }
    }

    static ProjectedProblem of(Measurements measured, int dimension, WallUnknowns.Normals normals) {
        return new ProjectedProblem(measured, new WallUnknowns(measured, dimension, normals, 0));
    }

    @Override
    public int borderSize() {
        return unknowns.size();
    }

    @Override
    public double addNormalEquations(Geometry state, double[][] information, double[] gradient) {
        CoefficientSums sums = new CoefficientSums(measured.walls());
        for (RowGroup group : measured.table().groups()) {
            sums.add(group, state);
        }
        Unknown[][] walls = unknowns.at(state.normals());
        for (int wall = 0; wall < walls.length; wall++) {
            for (Unknown unknown : walls[wall]) {
                gradient[unknown.index()] += measured.weight() * Vectors.dot(unknown.change(), sums.gradients[wall]);
            }
            for (int other = 0; other <= wall; other++) {
                addBlock(sums.blocks[wall][other], walls[wall], walls[other], wall != other, information);
            }
        }
        return measured.weight() * sums.squares;
    }

    /** A block of two different walls stands for its transpose too. Walls share unknowns in a square room. */
    private void addBlock(double[] block, Unknown[] first, Unknown[] second, boolean twice, double[][] information) {
        double weight = measured.weight();
        double[] product = new double[SIZE];
        for (Unknown a : first) {
            double[] change = a.change();
            for (int k = 0, at = 0; k < SIZE; k++, at += SIZE) {
                product[k] = block[at] * change[0]
                        + block[at + 1] * change[1]
                        + block[at + 2] * change[2]
                        + block[at + 3] * change[3];
            }
            for (Unknown b : second) {
                double entry = weight * Vectors.dot(product, b.change());
                if (a.index() >= b.index()) {
                    information[a.index()][b.index()] += entry;
                }
                if (twice && b.index() >= a.index()) {
                    information[b.index()][a.index()] += entry;
                }
            }
        }
    }

    @Override
    public Geometry step(Geometry state, double[] delta) {
        return unknowns.step(state, delta);
    }
}
