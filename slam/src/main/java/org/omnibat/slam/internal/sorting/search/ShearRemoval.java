package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.Homogeneous;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;

/**
 * Takes the shear and stretch out of a sorting. Gradients that are known up to a linear map have the true inner
 * products a'Gb for one symmetric G, so each known length or angle is one linear equation in G.
 */
public final class ShearRemoval {
    /**
     * A known inner product of two planes' true normals.
     *
     * @param sigma its standard deviation, apart from that of the planes
     */
    public record Product(PlaneTrack one, PlaneTrack other, double value, double sigma) {}

    /** Even a well-heard wall's gradient is off by this much, because its echo blends with others. */
    private static final double LENGTH_SIGMA = 0.002;

    /** What nothing else fixes stays as it is, held by a prior this weak. */
    private static final double PRIOR_SIGMA = 0.3;

    /** Curved tracks pass for planes, so misfits lose their weight, by a tolerance that shrinks in these steps. */
    private static final double[] TOLERANCES = {1, 0.3, 0.1, 0.05, 0.03, 0.02, 0.01, 0.01};

    /** On a gradient's variance, because a curved track passes for a plane over a short stretch. */
    private static final double CURVE_MARGIN = 4;

    private ShearRemoval() {}

    /** The sorting in the frame where its planes have unit normals, as far as that fixes a frame. */
    public static Sorting roughly(Sorting sorting) {
        return given(sorting, List.of());
    }

    public static Sorting given(Sorting sorting, List<Product> angles) {
        List<Product> products = new ArrayList<>(angles);
        sorting.tracks().forEach(track -> products.add(new Product(track, track, 1, LENGTH_SIGMA)));
        int dimension = sorting.soundings().dimension();
        Gaussian strain = prior(dimension);
        for (double tolerance : TOLERANCES) {
            strain = solve(products, dimension, strain, tolerance);
        }
        Matrix3 metric = Strains.matrix(strain.mean()).plusIdentity(1);
        return metric.isPositiveDefinite(dimension)
                ? sorting.along(sorting.path().moved(metric.inverseCholesky()::times))
                : sorting;
    }

    /** One round of iteratively reweighted least squares for G − I, under Geman and McClure's loss. */
    private static Gaussian solve(List<Product> products, int dimension, Gaussian previous, double tolerance) {
        Gaussian strain = prior(dimension);
        for (Product product : products) {
            Vector3 one = Homogeneous.vector(product.one.plane().mean());
            Vector3 other = Homogeneous.vector(product.other.plane().mean());
            double[] row = Strains.form(one, other, dimension);
            double wanted = product.value - one.dot(other);
            double misfit = (wanted - Vectors.dot(row, previous.mean())) / tolerance;
            double variance = product.sigma * product.sigma
                    + 2 * (doubt(product.one, dimension) + doubt(product.other, dimension));
            double innovation = wanted - Vectors.dot(row, strain.mean());
            strain = strain.given(row, row.length, innovation, variance * Math.pow(1 + misfit * misfit, 2));
        }
        return strain;
    }

    private static double doubt(PlaneTrack track, int dimension) {
        return CURVE_MARGIN * track.plane().totalVariance(dimension);
    }

    private static Gaussian prior(int dimension) {
        int size = Strains.count(dimension);
        return Gaussian.independent(new double[size], Vectors.filled(size, PRIOR_SIGMA));
    }
}
