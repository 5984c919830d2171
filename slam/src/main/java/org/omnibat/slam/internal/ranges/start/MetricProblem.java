package org.omnibat.slam.internal.ranges.start;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;

/** Least squares for the symmetric matrix G that {@link MetricUpgrade} seeks, in the coordinates of {@link Strains}. */
record MetricProblem(int rank, List<InnerProduct> products, List<MoveLength> lengths) implements Problem<Matrix3> {
    /** uᵀGv is known: it is 1 for a normal with itself, and their cosine for two known normals. */
    record InnerProduct(Vector3 u, Vector3 v, double value, double variance) {
        void residual(Matrix3 metric, int rank, Residuals out) {
            begin(u, v, rank, out);
            out.end(u.dot(metric.times(v)) - value, 1 / variance);
        }
    }

    /** A move m along the model's path is really √(mᵀG⁻¹m) metres long. */
    record MoveLength(Vector3 move, double metres, double variance) {
        void residual(Matrix3 inverseMetric, int rank, Residuals out) {
            Vector3 dual = inverseMetric.times(move);
            double length = Math.sqrt(move.dot(dual));
            begin(dual, dual.times(length > 0 ? -0.5 / length : 0), rank, out);
            out.end(length - metres, 1 / variance);
        }
    }

    /** Begins a residual that has the derivatives of uᵀGv. */
    private static void begin(Vector3 u, Vector3 v, int rank, Residuals out) {
        double[] form = Strains.form(u, v, rank);
        out.begin();
        for (int k = 0; k < form.length; k++) {
            out.derivative(k, form[k]);
        }
    }

    @Override
    public int chainSize() {
        return 0;
    }

    @Override
    public int bandwidth() {
        return 0;
    }

    @Override
    public int borderSize() {
        return Strains.count(rank);
    }

    @Override
    public void residuals(Matrix3 metric, Residuals out) {
        if (!metric.isPositiveDefinite(rank)) {
            out.begin();
            out.end(Double.POSITIVE_INFINITY, 1);
            return;
        }
        products.forEach(product -> product.residual(metric, rank, out));
        Matrix3 inverse = metric.inverse(rank);
        lengths.forEach(length -> length.residual(inverse, rank, out));
    }

    @Override
    public Matrix3 step(Matrix3 metric, double[] delta) {
        return metric.plus(Strains.matrix(delta));
    }
}
