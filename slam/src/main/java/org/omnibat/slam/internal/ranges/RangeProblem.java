package org.omnibat.slam.internal.ranges;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;

/** The paper's cost, the squared misfit of every distance, with step lengths and odometry where they are known. */
final class RangeProblem implements Problem<Geometry> {
    private final Evidence evidence;
    private final int dimension;
    private final List<Leg> legs;
    private final Chain chain;
    private final Border border;

    /** The waypoint that keeps the pose that odometry gave it, or -1. */
    private final int anchor;

    private RangeProblem(Evidence evidence, int dimension, Border.Normals normals) {
        this.evidence = evidence;
        this.dimension = dimension;
        Knowledge knowledge = evidence.knowledge();
        legs = knowledge.legs();
        anchor = knowledge.hasOdometry() ? knowledge.odometry().firstKey() : -1;
        chain = new Chain(evidence.rows(), dimension + (anchor < 0 ? 0 : 1), knowledge.lengths());
        border = new Border(evidence, dimension, normals, chain.size());
    }

    static RangeProblem of(Evidence evidence) {
        Border.Normals normals = evidence.knowledge().rightAngles() ? Border.Normals.SQUARE : Border.Normals.UNIT;
        return new RangeProblem(evidence, evidence.dimension(), normals);
    }

    static RangeProblem withNormalsHeld(Evidence evidence) {
        return new RangeProblem(evidence, evidence.dimension(), Border.Normals.HELD);
    }

    static RangeProblem lowRank(Evidence evidence, int rank) {
        return new RangeProblem(evidence.with(Knowledge.NONE), rank, Border.Normals.ANY_LENGTH);
    }

    Border border() {
        return border;
    }

    /** The index of one coordinate of a waypoint, or of its heading's error when the axis is the dimension. */
    int index(int waypoint, int axis) {
        return waypoint == anchor ? -1 : chain.index(waypoint) + axis;
    }

    private int scaleIndex() {
        return chain.size() + border.size();
    }

    @Override
    public int chainSize() {
        return chain.size();
    }

    @Override
    public int bandwidth() {
        return chain.bandwidth();
    }

    @Override
    public int borderSize() {
        return border.size() + (anchor < 0 ? 0 : 1);
    }

    @Override
    public void residuals(Geometry state, Residuals out) {
        Vector3[][] turns = new Vector3[evidence.walls()][];
        for (int wall = 0; wall < turns.length; wall++) {
            turns[wall] = border.turns(wall, state.normals()[wall]);
        }
        for (int row = 0; row < evidence.rows(); row++) {
            for (int wall = 0; wall < turns.length; wall++) {
                if (evidence.heard(row, wall)) {
                    distance(state, row, wall, turns[wall], out);
                }
            }
        }
        for (Clues.Step step : evidence.knowledge().steps()) {
            stepLength(state, step, out);
        }
        for (Leg leg : legs) {
            move(state, leg, out);
            heading(state, leg, out);
        }
        if (anchor >= 0) {
            out.begin();
            out.derivative(scaleIndex(), 1);
            out.end(state.odometryScale() - 1, 1 / (Leg.SCALE_SIGMA * Leg.SCALE_SIGMA));
        }
    }

    private void distance(Geometry state, int row, int wall, Vector3[] turns, Residuals out) {
        out.begin();
        byPosition(row, state.normals()[wall], -1, out);
        out.derivative(border.offsetIndex(wall), 1);
        for (int k = 0; k < turns.length; k++) {
            out.derivative(border.turnIndex(wall) + k, -turns[k].dot(state.path()[row]));
        }
        double residual = state.distance(row, wall) - evidence.distances()[row][wall];
        if (evidence.robust()) {
            out.endRobust(residual, evidence.weight());
        } else {
            out.end(residual, evidence.weight());
        }
    }

    private void stepLength(Geometry state, Clues.Step step, Residuals out) {
        Vector3 move = state.path()[step.to()].minus(state.path()[step.from()]);
        Vector3 direction = move.length() > 0 ? move.unit() : Vectors.axis(0);
        out.begin();
        byPosition(step.from(), direction, -1, out);
        byPosition(step.to(), direction, 1, out);
        out.end(move.length() - step.length(), 1 / (step.sigma() * step.sigma()));
    }

    private void move(Geometry state, Leg leg, Residuals out) {
        Vector3 reported = leg.move().turned(state.headingError(leg.from()));
        Vector3 expected = reported.times(state.odometryScale());
        Vector3 residual =
                state.path()[leg.to()].minus(state.path()[leg.from()]).minus(expected);
        for (int axis = 0; axis < dimension; axis++) {
            out.begin();
            out.derivative(index(leg.from(), axis), -1);
            out.derivative(
                    index(leg.from(), dimension), -Vectors.UP.cross(expected).get(axis));
            out.derivative(index(leg.to(), axis), 1);
            out.derivative(scaleIndex(), -reported.get(axis));
            out.end(residual.get(axis), 1 / (leg.sigma() * leg.sigma()));
        }
    }

    private void heading(Geometry state, Leg leg, Residuals out) {
        out.begin();
        out.derivative(index(leg.from(), dimension), -1);
        out.derivative(index(leg.to(), dimension), 1);
        double growth = state.headingError(leg.to()) - state.headingError(leg.from());
        out.end(growth, 1 / (leg.headingSigma() * leg.headingSigma()));
    }

    private void byPosition(int waypoint, Vector3 gradient, double sign, Residuals out) {
        for (int axis = 0; axis < dimension; axis++) {
            out.derivative(index(waypoint, axis), sign * gradient.get(axis));
        }
    }

    @Override
    public Geometry step(Geometry state, double[] delta) {
        Vector3[] normals = new Vector3[evidence.walls()];
        double[] offsets = new double[normals.length];
        for (int wall = 0; wall < normals.length; wall++) {
            normals[wall] = border.moved(wall, state.normals()[wall], delta);
            offsets[wall] = state.offsets()[wall] + delta[border.offsetIndex(wall)];
        }
        Vector3[] path = state.path().clone();
        double[] headingErrors = new double[anchor < 0 ? 0 : path.length];
        for (int row = 0; row < path.length; row++) {
            if (row != anchor) {
                path[row] = path[row].plus(Vectors.read(delta, index(row, 0), dimension));
                if (anchor >= 0) {
                    headingErrors[row] = state.headingError(row) + delta[index(row, dimension)];
                }
            }
        }
        double scale = state.odometryScale() + (anchor < 0 ? 0 : delta[scaleIndex()]);
        return new Geometry(normals, offsets, path, headingErrors, scale);
    }
}
