package org.omnibat.slam.internal.optimize;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
    private record Plain(int chainSize, int bandwidth, int borderSize, BiConsumer<double[], Residuals> rows)
            implements Problem<double[]> {
        @Override
        public void residuals(double[] state, Residuals out) {
            rows.accept(state, out);
        }

        @Override
        public double[] step(double[] state, double[] delta) {
            return IntStream.range(0, state.length)
                    .mapToDouble(i -> state[i] + delta[i])
                    .toArray();
        }

        Solution<double[]> solve() {
            return LeastSquares.minimise(this, new double[chainSize + borderSize], 200);
        }
    }

    /** Linear residuals whose indices come in any order, some repeated and some fixed. */
    private static Plain randomLinear(long seed, int chain, int bandwidth, int border) {
        return new Plain(chain, bandwidth, border, (x, out) -> {
            Random random = new Random(seed);
            for (int row = 0; row < 6 * x.length; row++) {
                out.begin();
                out.derivative(-1, 5);
                double residual = random.nextGaussian();
                for (int term = 0; term < 6; term++) {
                    int index = border == 0 || (chain > 0 && random.nextBoolean())
                            ? Math.min(chain - 1, row % chain + random.nextInt(bandwidth + 1))
                            : chain + random.nextInt(border);
                    double slope = random.nextGaussian();
                    out.derivative(index, slope);
                    residual += slope * x[index];
                }
                out.end(residual, 0.5 + random.nextDouble());
            }
        });
    }

    @Test
    void agreesWithDenseAlgebraOnEveryShape() {
        for (int[] shape : new int[][] {{30, 5, 7}, {12, 0, 3}, {20, 3, 0}, {0, 0, 4}, {3, 7, 2}}) {
            Plain problem = randomLinear(shape[0], shape[0], shape[1], shape[2]);
            Solution<double[]> solution = problem.solve();
            Jacobians.assertMatchFiniteDifferences(problem, solution.state());
            assertEquals(Stop.Reason.CONVERGED, solution.stop().reason());
            assertMatchesDense(problem, solution);
        }
    }

    private static void assertMatchesDense(Plain problem, Solution<double[]> solution) {
        Jacobians dense = new Jacobians(problem, solution.state());
        int size = solution.state().length;
        DMatrixRMaj inverse = new DMatrixRMaj(size, size);
        double[] gradient = new double[size];
        for (int row = 0; row < dense.rows.size(); row++) {
            DMatrixRMaj slopes = DMatrixRMaj.wrap(size, 1, dense.rows.get(row));
            CommonOps_DDRM.multAddTransB(dense.weights.get(row), slopes, slopes, inverse);
            Elimination.subtract(gradient, dense.weights.get(row) * dense.residuals.get(row), slopes.data, size);
        }
        CommonOps_DDRM.invert(inverse);
        for (int i = 0; i < size; i++) {
            assertEquals(0, gradient[i], 1e-4);
            for (int j = i; j < size; j++) {
                if (j >= problem.chainSize() || j - i <= problem.bandwidth()) {
                    assertEquals(inverse.get(i, j), solution.covariance().get(i, j), 1e-9);
                }
            }
        }
    }

    @Test
    void followsRosenbrocksValley() {
        Plain valley = new Plain(1, 0, 1, (x, out) -> {
            out.begin();
            out.derivative(0, -2 * x[0]);
            out.derivative(1, 1);
            out.end(x[1] - x[0] * x[0], 100);
            out.begin();
            out.derivative(0, 1);
            out.end(x[0] - 1, 1);
        });
        double[] start = {-1.2, 1};
        assertEquals(1, LeastSquares.minimise(valley, start, 100).state()[1], 1e-6);
        assertEquals(
                Stop.Reason.ITERATION_LIMIT,
                LeastSquares.minimise(valley, start, 2).stop().reason());
    }

    @Test
    void unconstrainedDirectionsGetHugeFiniteVariances() {
        Solution<double[]> solution = new Plain(2, 1, 2, (x, out) -> {
                    out.begin();
                    out.derivative(0, 1);
                    out.derivative(2, -1);
                    out.end(x[0] - x[2] - 3, 1e5);
                })
                .solve();
        assertEquals(3, solution.state()[0] - solution.state()[2], 1e-6);
        for (int i = 0; i < 4; i++) {
            double variance = solution.covariance().get(i, i);
            assertTrue(variance > 1e4 && Double.isFinite(variance), "variance " + variance);
        }
    }

    @Test
    void robustLossShrugsOffAnOutlier() {
        Plain mean = new Plain(0, 0, 1, (x, out) -> {
            for (double sample : new double[] {0.9, 1.0, 1.1, 1.0, 40}) {
                out.begin();
                out.derivative(0, 1);
                out.endRobust(x[0] - sample, 100);
            }
        });
        assertEquals(1, mean.solve().state()[0], 0.01);
    }

    @Test
    void refusesAResidualWiderThanTheBand() {
        Plain wide = new Plain(3, 1, 0, (x, out) -> {
            out.begin();
            out.derivative(2, 1);
            out.derivative(0, 1);
            out.end(1, 1);
        });
        assertThrows(IllegalArgumentException.class, wide::solve);
    }
}
