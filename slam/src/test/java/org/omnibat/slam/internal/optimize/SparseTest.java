package org.omnibat.slam.internal.optimize;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** A linear chain with a loop in it, against dense algebra. */
class SparseTest {
    private static final int SIZE = 14;

    private record Linear(DMatrixRMaj rows, double[] targets) implements SparseProblem<double[]> {
        @Override
        public int size() {
            return SIZE;
        }

        @Override
        public void residuals(double[] state, Residuals out) {
            for (int row = 0; row < rows.numRows; row++) {
                double miss = -targets[row];
                out.begin();
                for (int column = 0; column < SIZE; column++) {
                    out.derivative(rows.get(row, column) == 0 ? -1 : column, rows.get(row, column));
                    miss += rows.get(row, column) * state[column];
                }
                out.end(miss, 1);
            }
        }

        @Override
        public double[] step(double[] state, double[] delta) {
            return IntStream.range(0, SIZE)
                    .mapToDouble(i -> state[i] + delta[i])
                    .toArray();
        }
    }

    @Test
    void theSolutionAndItsCovarianceAreThoseOfDenseAlgebra() {
        Random random = new Random(3);
        DMatrixRMaj rows = new DMatrixRMaj(2 * SIZE, SIZE);
        for (int row = 0; row < rows.numRows; row++) {
            rows.set(row, row / 2, 2 + random.nextDouble());
            rows.set(row, row == 9 ? 11 : Math.min(SIZE - 1, row / 2 + 1), random.nextGaussian());
        }
        Linear problem = new Linear(rows, random.doubles(rows.numRows).toArray());
        DMatrixRMaj inverse = CommonOps_DDRM.multTransA(rows, rows, null);
        CommonOps_DDRM.invert(inverse);
        DMatrixRMaj best = CommonOps_DDRM.mult(
                inverse, CommonOps_DDRM.multTransA(rows, new DMatrixRMaj(problem.targets), null), null);

        double[] found = LeastSquares.minimise(problem, new double[SIZE], 10, 1e-12);
        SparseCovariance covariance = SparseCovariance.of(problem, found, out -> {});

        assertArrayEquals(best.data, found, 1e-5);
        JacobianRow difference = new JacobianRow();
        for (int a = 0; a < SIZE; a++) {
            assertEquals(inverse.get(a, a), covariance.variance(a), 1e-9);
            for (int b = 0; b < a; b++) {
                difference.begin();
                difference.derivative(a, 1);
                difference.derivative(b, -1);
                assertEquals(
                        inverse.get(a, a) + inverse.get(b, b) - 2 * inverse.get(a, b),
                        covariance.variance(difference),
                        1e-9);
            }
        }
    }
}
