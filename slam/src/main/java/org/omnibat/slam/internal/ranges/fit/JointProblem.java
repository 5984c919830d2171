package org.omnibat.slam.internal.ranges.fit;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Leg;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** Walls and waypoints fitted together, as they must be with step lengths, odometry or a robust loss. */
record JointProblem(Unknowns unknowns, List<RangeFactor> factors) implements Problem<Geometry> {
    static JointProblem of(Measurements measured, int dimension, WallUnknowns.Normals normals) {
        Knowledge knowledge = measured.knowledge();
        List<RangeFactor> factors = new ArrayList<>(List.of(new DistanceFactor(measured)));
        knowledge.steps().forEach(step -> factors.add(new StepFactor(step)));
        for (Leg leg : knowledge.legs()) {
            factors.add(new LegFactor(leg));
            factors.add(new HeadingDriftFactor(leg));
        }
        if (knowledge.hasOdometry()) {
            factors.add(new ScaleFactor());
        }
        return new JointProblem(new Unknowns(measured, dimension, normals), factors);
    }

    @Override
    public int chainSize() {
        return unknowns.waypoints().size();
    }

    @Override
    public int bandwidth() {
        return unknowns.waypoints().bandwidth();
    }

    @Override
    public int borderSize() {
        return unknowns.size() - chainSize();
    }

    @Override
    public void residuals(Geometry state, Residuals out) {
        for (RangeFactor factor : factors) {
            factor.residuals(state, unknowns, out);
        }
    }

    @Override
    public Geometry step(Geometry state, double[] delta) {
        return unknowns.step(state, delta);
    }
}
