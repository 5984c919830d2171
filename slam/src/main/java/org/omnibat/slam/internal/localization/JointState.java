package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * The state of one extended Kalman filter: the pose, the odometry's biases, the error of all ranges that a wrong
 * temperature makes, and the errors of the walls last heard. So a tape's error counts once, not at every ping.
 */
final class JointState {
    private static final int YAW = 2;
    private static final int BIASES = 3;
    private static final int STRETCH = BIASES + OdometryModel.BIASES;
    private static final int WALLS = STRETCH + 1;
    private static final int SLOTS = Plan.MOST_AUDIBLE_WALLS + 1;
    private static final int SIZE = WALLS + 2 * SLOTS;
    private static final int EMPTY = -1;

    /** All but the pose falls back to its prior over some thousand keyframes: air and tyres change, and errors must not pile up. */
    private static final double MEMORY = 0.999;

    private final Plan plan;
    private final Prior prior;
    private final double[] values;
    private final double[][] covariance;

    /** The wall in each slot. */
    private final int[] slots;

    /**
     * What is known of a device before any ping.
     *
     * @param stretchSigma the relative error of all its ranges against the map
     */
    record Prior(OdometryModel odometry, double stretchSigma) {}

    private JointState(Plan plan, Prior prior, double[] values, double[][] covariance, int[] slots) {
        this.plan = plan;
        this.prior = prior;
        this.values = values;
        this.covariance = covariance;
        this.slots = slots;
    }

    static JointState around(Plan plan, Prior prior, Pose pose, double sigmaMetres, double sigmaRadians) {
        int[] slots = new int[SLOTS];
        Arrays.fill(slots, EMPTY);
        JointState state = new JointState(plan, prior, new double[SIZE], new double[SIZE][SIZE], slots);
        IntStream.range(BIASES, WALLS).forEach(state::forget);
        return state.shifted(pose.position(), pose.yaw(), sigmaMetres * sigmaMetres, sigmaRadians * sigmaRadians);
    }

    Pose pose() {
        return new Pose(values[0], values[1], 0, Transform.wrapped(values[YAW]));
    }

    Vector3 position() {
        return new Vector3(values[0], values[1], 0);
    }

    /** Of x, y and yaw. */
    double covariance(int row, int column) {
        return covariance[row][column];
    }

    /** The standard deviation of the position, taken over all directions together. */
    double sigma() {
        return Math.sqrt(covariance[0][0] + covariance[1][1]);
    }

    Vector3 mount() {
        return new Vector3(values[BIASES + OdometryModel.MOUNT_AHEAD], values[BIASES + OdometryModel.MOUNT_LEFT], 0);
    }

    /** A range as heard, over the same in the map. */
    double stretch() {
        return 1 + values[STRETCH];
    }

    /** The odds against the map being as far off as this state has it. */
    double strainNats() {
        double sum = 0;
        for (int i = STRETCH; i < SIZE; i++) {
            sum += values[i] == 0 ? 0 : Math.pow(values[i] / priorSigma(i), 2);
        }
        return sum / 2;
    }

    /** After a step in the map's frame that nothing measured. */
    JointState shifted(Vector3 step, double turn, double stepVariance, double turnVariance) {
        JointState next = copy();
        next.values[0] += step.x();
        next.values[1] += step.y();
        next.values[YAW] += turn;
        next.addNoise(stepVariance, turnVariance);
        return next;
    }

    JointState after(Motion motion) {
        Motion.Outcome outcome = motion.after(pose(), Arrays.copyOfRange(values, BIASES, STRETCH));
        JointState next = copy();
        next.values[0] = outcome.pose().x();
        next.values[1] = outcome.pose().y();
        next.values[YAW] = outcome.pose().yaw();
        for (int axis = 0; axis <= YAW; axis++) {
            if (axis < YAW) {
                next.couple(axis, YAW, outcome.byHeading().get(axis));
            }
            for (int bias = 0; bias < OdometryModel.BIASES; bias++) {
                next.couple(
                        axis,
                        BIASES + bias,
                        axis == YAW ? outcome.turnByBias()[bias] : outcome.byBias()[bias].get(axis));
            }
        }
        next.addNoise(motion.variance(), motion.turnVariance());
        next.fade();
        return next;
    }

    /** With a slot for each wall among some reflectors. The walls furthest away make room. */
    JointState hearing(int[] reflectors) {
        JointState next = this;
        for (int wall : reflectors) {
            if (wall < plan.walls().size() && next.indexOf(wall) < 0) {
                next = next == this ? copy() : next;
                int slot = next.spareSlot(reflectors);
                next.slots[slot] = wall;
                next.forget(WALLS + 2 * slot);
                next.forget(WALLS + 2 * slot + 1);
            }
        }
        return next;
    }

    /** The distance at which a reflector is heard, with its derivatives in {@code row}. Its walls must have slots. */
    double predict(Reflector reflector, JacobianRow row) {
        int[] indices = {indexOf(reflector.first()), indexOf(reflector.second())};
        PlanWall first = plan.walls().get(reflector.first());
        PlanWall second = plan.walls().get(reflector.second());
        Plane plane = moved(first, indices[0]);
        Landmarks pair = new Landmarks(
                2,
                List.of(plane, reflector.isWall() ? plane : moved(second, indices[1])),
                List.of(first.middle(), second.middle()));
        double distance =
                pair.distance(new Reflector(0, reflector.isWall() ? 0 : 1), position(), row, 0, wall -> indices[wall]);
        row.derivative(STRETCH, distance);
        return distance * stretch();
    }

    double variance(JacobianRow row) {
        return Kalman.variance(covariance, row);
    }

    JointState corrected(JacobianRow row, double innovation, double noise) {
        JointState next = copy();
        double[] correction = Kalman.update(next.covariance, row, innovation, noise);
        Arrays.setAll(next.values, i -> values[i] + correction[i]);
        return next;
    }

    /** The Gaussian with the mean and covariance of a mixture. The parts share their slots, and the shares add up to one. */
    static JointState mixture(List<JointState> parts, double[] shares) {
        JointState first = parts.get(0);
        JointState mixed =
                new JointState(first.plan, first.prior, new double[SIZE], new double[SIZE][SIZE], first.slots);
        for (int part = 0; part < shares.length; part++) {
            for (int i = 0; i < SIZE; i++) {
                mixed.values[i] += shares[part] * parts.get(part).values[i];
            }
        }
        for (int part = 0; part < shares.length; part++) {
            JointState own = parts.get(part);
            for (int i = 0; i < SIZE; i++) {
                for (int j = 0; j < SIZE; j++) {
                    mixed.covariance[i][j] += shares[part]
                            * (own.covariance[i][j]
                                    + (own.values[i] - mixed.values[i]) * (own.values[j] - mixed.values[j]));
                }
            }
        }
        return mixed;
    }

    private Plane moved(PlanWall wall, int index) {
        return wall.plane().movedAbout(wall.middle(), values[index], values[index + 1], 0);
    }

    private int indexOf(int wall) {
        for (int slot = 0; slot < SLOTS; slot++) {
            if (slots[slot] == wall) {
                return WALLS + 2 * slot;
            }
        }
        return -1;
    }

    private int spareSlot(int[] needed) {
        return IntStream.range(0, SLOTS)
                .filter(slot -> Arrays.stream(needed).noneMatch(wall -> wall == slots[slot]))
                .boxed()
                .max(Comparator.comparingDouble(slot -> slots[slot] == EMPTY
                        ? Double.MAX_VALUE
                        : plan.walls().get(slots[slot]).middle().distanceTo(position())))
                .orElseThrow();
    }

    private JointState copy() {
        return new JointState(plan, prior, values.clone(), Kalman.copy(covariance), slots.clone());
    }

    /** Adds a multiple of one unknown's error to another's. */
    private void couple(int target, int source, double slope) {
        for (int i = 0; i < SIZE; i++) {
            covariance[target][i] += slope * covariance[source][i];
        }
        for (int i = 0; i < SIZE; i++) {
            covariance[i][target] += slope * covariance[i][source];
        }
    }

    private void addNoise(double stepVariance, double turnVariance) {
        covariance[0][0] += stepVariance;
        covariance[1][1] += stepVariance;
        covariance[YAW][YAW] += turnVariance;
    }

    private void fade() {
        for (int i = BIASES; i < SIZE; i++) {
            values[i] = priorValue(i) + MEMORY * (values[i] - priorValue(i));
            couple(i, i, MEMORY - 1);
            covariance[i][i] += (1 - MEMORY * MEMORY) * Math.pow(priorSigma(i), 2);
        }
    }

    private void forget(int index) {
        couple(index, index, -1);
        values[index] = priorValue(index);
        covariance[index][index] = Math.pow(priorSigma(index), 2);
    }

    private double priorValue(int index) {
        return index < STRETCH ? prior.odometry.biases()[index - BIASES] : 0;
    }

    private double priorSigma(int index) {
        if (index < WALLS) {
            return index == STRETCH ? prior.stretchSigma : prior.odometry.sigmas()[index - BIASES];
        }
        int wall = slots[(index - WALLS) / 2];
        if (wall == EMPTY) {
            return 0;
        }
        return (index - WALLS) % 2 == 0
                ? plan.walls().get(wall).shiftSigma()
                : plan.walls().get(wall).tiltSigma();
    }
}
