package org.omnibat.slam.internal.geometry;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.omnibat.slam.Vector3;

/** The eigenvalues of a symmetric matrix, largest first, with their unit eigenvectors. */
public record Spectrum(double[] values, double[][] vectors) {
    public static Spectrum of(DMatrixRMaj symmetric) {
        int size = symmetric.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(symmetric.copy())) {
            throw new IllegalArgumentException("the numbers are too far apart in size to be solved");
        }
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        for (int k = 0; k < size; k++) {
            double value = eigen.getEigenvalue(k).real;
            int place = k;
            for (; place > 0 && values[place - 1] < value; place--) {
                values[place] = values[place - 1];
                vectors[place] = vectors[place - 1];
            }
            values[place] = value;
            vectors[place] = eigen.getEigenVector(k).data;
        }
        return new Spectrum(values, vectors);
    }

    public double value(int rank) {
        return values[rank];
    }

    public double least() {
        return values[values.length - 1];
    }

    /** An eigenvector of a matrix of at most three rows. */
    public Vector3 direction(int rank) {
        double[] xyz = Arrays.copyOf(vectors[rank], 3);
        return new Vector3(xyz[0], xyz[1], xyz[2]);
    }
}
