package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/**
 * What the odometry says of the way from one ping to another.
 *
 * @param step the displacement in the robot's frame at the first ping
 * @param turn the change of heading
 * @param metres the distance driven
 * @param suspect whether it looks more like a jump or a restart of the odometry than like driving
 */
record Motion(Vector3 step, double turn, double metres, boolean suspect) {
    /** The biases: errors of scale, of heading a metre and of heading a radian, and the microphone's place on the robot. */
    static final int BIASES = 5;

    static final int SCALE = 0;
    static final int DRIFT = 1;
    private static final int TURN_SCALE = 2;
    private static final int MOUNT_AHEAD = 3;
    private static final int MOUNT_LEFT = 4;

    /** How large each bias is on robots that nobody has tuned. */
    private static final double[] BIAS_SIGMAS = {0.03, 0.03, 0.02, 0.03, 0.015};

    /** Random errors of good wheel odometry, after one metre or one radian; they grow with the square root. */
    private static final double SLIP_METRES = 0.008;

    private static final double VEER_RADIANS = 0.018;
    private static final double TURN_RADIANS = 0.012;

    /** Even a robot that hardly moved is taken to have driven this far. */
    private static final double LEAST_METRES = 0.02;

    static double biasSigma(int bias) {
        return BIAS_SIGMAS[bias];
    }

    /** Of one coordinate of the pose that {@link #apply} predicts, the heading being the last. */
    double variance(int coordinate, int dimension) {
        double driven = Math.max(LEAST_METRES, metres);
        double heading = VEER_RADIANS * VEER_RADIANS * driven + TURN_RADIANS * TURN_RADIANS * Math.abs(turn);
        return coordinate == dimension ? heading : SLIP_METRES * SLIP_METRES * driven + heading * driven * driven / 6;
    }

    /** The pose after this motion, and in {@code rows} each coordinate's gradient by the pose before and the biases. */
    Pose apply(Pose from, Scene scene, Gradient[] rows) {
        double[] biases = scene.biases();
        double heading = from.yaw() - biases[DRIFT] * metres / 2;
        Vector3 driven = step.turned(heading);
        Vector3 swingAhead = new Vector3(Math.cos(turn) - 1, Math.sin(turn), 0).turned(heading);
        Vector3 swingLeft = new Vector3(-swingAhead.y(), swingAhead.x(), 0);
        Vector3 moved = driven.times(1 + biases[SCALE])
                .plus(swingAhead.times(biases[MOUNT_AHEAD]))
                .plus(swingLeft.times(biases[MOUNT_LEFT]));
        Vector3 byHeading = new Vector3(-moved.y(), moved.x(), 0);
        int yaw = scene.dimension();
        int first = scene.poseSize();
        for (int axis = 0; axis < yaw; axis++) {
            Gradient row = rows[axis].clear();
            row.add(axis, 1);
            row.add(yaw, byHeading.get(axis));
            row.add(first + SCALE, driven.get(axis));
            row.add(first + DRIFT, -byHeading.get(axis) * metres / 2);
            row.add(first + MOUNT_AHEAD, swingAhead.get(axis));
            row.add(first + MOUNT_LEFT, swingLeft.get(axis));
        }
        rows[yaw].clear().add(yaw, 1);
        rows[yaw].add(first + DRIFT, -metres);
        rows[yaw].add(first + TURN_SCALE, turn);
        double turned = turn * (1 + biases[TURN_SCALE]) - biases[DRIFT] * metres;
        return new Pose(from.x() + moved.x(), from.y() + moved.y(), from.z() + moved.z(), from.yaw() + turned);
    }

    static Gradient[] rowsFor(Scene scene) {
        Gradient[] rows = new Gradient[scene.poseSize()];
        Arrays.setAll(rows, row -> new Gradient());
        return rows;
    }
}
