package org.omnibat.slam.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class Matrix3Test {
    private final Random random = new Random(6);

    @Test
    void theQuickLargestSigmaAgreesWithTheSpectrum() {
        for (int trial = 0; trial < 300; trial++) {
            Matrix3 covariance = squares(1 + trial % 7, 2 + trial % 2);
            assertEquals(
                    1,
                    covariance.largestSigma() / Math.sqrt(covariance.spectrum(3).value(0)),
                    1e-4);
        }
    }

    @Test
    void theInverseCholeskyFactorWhitens() {
        for (int trial = 0; trial < 50; trial++) {
            Matrix3 covariance = squares(5, 3);
            Matrix3 whitening = covariance.inverseCholesky();
            Matrix3 error =
                    whitening.times(covariance).times(whitening.transposed()).plusIdentity(-1);
            assertEquals(0, error.dot(error), 1e-20);
        }
    }

    private Matrix3 squares(int vectors, int dimension) {
        return Moments.squares(Vectors.map(Vectors.zeros(vectors), zero -> Vectors.gaussian(random, dimension)));
    }
}
