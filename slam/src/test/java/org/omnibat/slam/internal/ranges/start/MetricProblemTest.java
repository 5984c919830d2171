package org.omnibat.slam.internal.ranges.start;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Jacobians;
import org.omnibat.slam.internal.ranges.start.MetricProblem.InnerProduct;
import org.omnibat.slam.internal.ranges.start.MetricProblem.MoveLength;

class MetricProblemTest {
    private final Random random = new Random(6);

    @Test
    void bothResidualsHaveTheRightDerivatives() {
        for (int rank = 1; rank <= 3; rank++) {
            Vector3 u = Vectors.gaussian(random, rank);
            Vector3 v = Vectors.gaussian(random, rank);
            MetricProblem problem =
                    new MetricProblem(rank, List.of(new InnerProduct(u, v, 0.3, 1)), List.of(new MoveLength(v, 2, 1)));
            Jacobians.assertMatchFiniteDifferences(problem, Matrix3.outer(u, u).plusIdentity(1));
        }
    }
}
