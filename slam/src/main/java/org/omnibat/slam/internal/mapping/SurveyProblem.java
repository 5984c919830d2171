package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.optimize.LeastSquares;
import org.omnibat.slam.internal.optimize.Problem;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.optimize.Solution;

/** The least-squares problem of a survey: poses in the chain, the scene in the border. */
final class SurveyProblem implements Problem<SurveyProblem.State> {
    private static final int MOST_ITERATIONS = 12;

    /** A gain of this share of the cost moves nothing by a noticeable part of its uncertainty. */
    private static final double TOLERANCE = 3e-4;

    /** Where no motion is known, a station only stays loosely near the one before, or where it was put. */
    private static final double LOOSE_METRES = 0.5;

    private static final double LOOSE_RADIANS = 1;

    /** Walls that were built square are so to about 0.05°, and those within 6° of it are taken to be among them. */
    private static final double SQUARE_RADIANS = 0.001;

    static final double NEARLY_SQUARE_RADIANS = 0.1;

    private final Estimate estimate;
    private final double leniency;
    private final State start;
    private final Gauge gauge;
    private final Gradient gradient = new Gradient();

    record State(Pose[] poses, Scene scene) {}

    /** {@code leniency} widens every echo's sigma. */
    SurveyProblem(Estimate estimate, double leniency) {
        this(estimate, leniency, new Gauge(estimate, false));
    }

    private SurveyProblem(Estimate estimate, double leniency, Gauge gauge) {
        this.estimate = estimate;
        this.leniency = leniency;
        start = new State(estimate.poses, estimate.scene);
        this.gauge = gauge;
    }

    static Solution<State> solve(Estimate estimate, double leniency) {
        SurveyProblem problem = new SurveyProblem(estimate, leniency);
        return LeastSquares.minimise(problem, problem.start, MOST_ITERATIONS, TOLERANCE);
    }

    /** The uncertainty of the room's shape alone, with no motion of the whole in it. */
    static Uncertainty shapeUncertainty(Estimate estimate) {
        SurveyProblem problem = new SurveyProblem(estimate, 1, new Gauge(estimate, true));
        return new Uncertainty(LeastSquares.minimise(problem, problem.start, 0), estimate.scene, estimate.size());
    }

    /** Where an index of a station's {@link Gradient} lies among all the unknowns. */
    static int unknown(Scene scene, int stations, int station, int index) {
        return (index < scene.poseSize() ? station : stations - 1) * scene.poseSize() + index;
    }

    @Override
    public int chainSize() {
        return estimate.size() * start.scene.poseSize();
    }

    @Override
    public int bandwidth() {
        return 2 * start.scene.poseSize() - 1;
    }

    @Override
    public int borderSize() {
        return start.scene.size();
    }

    @Override
    public void residuals(State state, Residuals out) {
        Gradient[] rows = Motion.rowsFor(state.scene);
        for (int station = 0; station < estimate.size(); station++) {
            Motion motion = estimate.motionTo(station);
            if (motion != null) {
                odometry(state, station, motion, rows, out);
            } else {
                anchor(state, station, out);
            }
            echoes(state, station, out);
        }
        biases(state.scene, out);
        if (estimate.options.rightAngles()) {
            rightAngles(state.scene, out);
        }
        for (int freedom = 0; freedom < gauge.size(); freedom++) {
            out.begin();
            double residual = 0;
            for (int wall = 0; wall < state.scene.planes().size(); wall++) {
                residual += gauge.share(freedom, wall, state.scene, gradient.clear());
                derivatives(0, gradient, out);
            }
            out.end(residual, Gauge.WEIGHT);
        }
    }

    private void odometry(State state, int station, Motion motion, Gradient[] rows, Residuals out) {
        Pose predicted = motion.apply(state.poses[station - 1], state.scene, rows);
        for (int row = 0; row < rows.length; row++) {
            out.begin();
            derivatives(station - 1, rows[row], out);
            out.derivative(unknown(station, row), -1);
            double variance = estimate.roughness * estimate.roughness * motion.variance(row, estimate.dimension());
            out.endRobust(coordinate(predicted, row) - coordinate(state.poses[station], row), 1 / variance);
        }
    }

    /** Holds a station near where it was put; the first one firmly, until the walls can hold the frame. */
    private void anchor(State state, int station, Residuals out) {
        for (int row = 0; row < state.scene.poseSize(); row++) {
            double sigma = row < estimate.dimension() ? LOOSE_METRES : LOOSE_RADIANS;
            out.begin();
            out.derivative(unknown(station, row), 1);
            out.end(
                    coordinate(state.poses[station], row) - coordinate(start.poses[station], row),
                    station == 0 && gauge.size() == 0 ? Gauge.WEIGHT : 1 / (sigma * sigma));
        }
    }

    private void echoes(State state, int station, Residuals out) {
        Echoes ping = estimate.pings.get(station);
        Vector3 place = state.poses[station].position();
        for (Match match : estimate.matches.get(station)) {
            double range = state.scene.range(match.route(), place, gradient);
            out.begin();
            derivatives(station, gradient, out);
            out.endRobust(range - ping.metres(match.echo()), 1 / (leniency * leniency * ping.variance(match.echo())));
        }
    }

    /** What is usual for the biases, and a loose hold on each wall in case it has lost its echoes. */
    private void biases(Scene scene, Residuals out) {
        for (int bias = 0; bias < Motion.BIASES; bias++) {
            out.begin();
            out.derivative(chainSize() + bias, 1);
            out.end(scene.biases()[bias], Math.pow(Motion.biasSigma(bias), -2));
        }
        for (int wall = 0; wall < scene.planes().size(); wall++) {
            Plane was = start.scene.planes().get(wall);
            Plane is = scene.planes().get(wall);
            hold(wall, 1, Vector3.ZERO, is.offset() - was.offset(), scene, out);
            hold(wall, 0, was.along(), was.along().dot(is.normal()), scene, out);
            if (scene.dimension() == 3) {
                hold(wall, 0, was.across(), was.across().dot(is.normal()), scene, out);
            }
        }
    }

    private void hold(int wall, double byOffset, Vector3 byNormal, double residual, Scene scene, Residuals out) {
        scene.addWall(wall, byOffset, byNormal, gradient.clear());
        out.begin();
        derivatives(0, gradient, out);
        out.end(residual, 1 / (LOOSE_METRES * LOOSE_METRES));
    }

    private void rightAngles(Scene scene, Residuals out) {
        List<Plane> were = start.scene.planes();
        for (int a = 0; a < were.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (Math.abs(were.get(a).cosineTo(were.get(b))) < NEARLY_SQUARE_RADIANS) {
                    Vector3 first = scene.planes().get(a).normal();
                    Vector3 second = scene.planes().get(b).normal();
                    scene.addWall(a, 0, second, gradient.clear());
                    scene.addWall(b, 0, first, gradient);
                    out.begin();
                    derivatives(0, gradient, out);
                    out.end(first.dot(second), 1 / (SQUARE_RADIANS * SQUARE_RADIANS));
                }
            }
        }
    }

    @Override
    public State step(State state, double[] delta) {
        Pose[] poses = new Pose[estimate.size()];
        Arrays.setAll(poses, station -> state.scene.moved(state.poses[station], delta, unknown(station, 0)));
        return new State(poses, state.scene.moved(delta, chainSize()));
    }

    private void derivatives(int station, Gradient row, Residuals out) {
        for (int term = 0; term < row.size; term++) {
            out.derivative(unknown(station, row.index[term]), row.value[term]);
        }
    }

    private int unknown(int station, int index) {
        return unknown(start.scene, estimate.size(), station, index);
    }

    private double coordinate(Pose pose, int row) {
        return row == estimate.dimension() ? pose.yaw() : row == 0 ? pose.x() : row == 1 ? pose.y() : pose.z();
    }
}
