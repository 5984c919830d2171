package org.omnibat.slam.internal.tracking;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * The way from one pose to another.
 *
 * @param step the displacement in the robot's frame at the first pose
 * @param turn the change of heading
 * @param measured whether odometry gave it, so that the odometry's biases apply
 * @param stepVariance of each coordinate of the step
 * @param jitter the further error in metres of the position at either end, which does not add up along a path
 */
public record Motion(
        Vector3 step, double turn, boolean measured, double stepVariance, double turnVariance, double jitter) {
    /** Random errors of good wheel odometry, after one metre or one radian; they grow with the square root. */
    private static final double SLIP_METRES = 0.008;

    private static final double VEER_RADIANS = 0.016;
    private static final double TURN_RADIANS = 0.012;

    /** Even a robot that hardly moved is taken to have driven this far. */
    private static final double LEAST_METRES = 0.03;

    /** From one keyframe to the next, a robot's pace changes by about this share, and its heading by about this. */
    private static final double PACE_SHARE = 0.25;

    private static final double STEER_RADIANS = 0.3;

    /**
     * Where a motion leads, with the derivatives of that position and heading.
     *
     * @param byHeading of the position by the heading before
     */
    public record Outcome(Pose pose, Vector3 byHeading, Vector3[] byBias, double[] turnByBias) {}

    /** As the odometry reports it. */
    public static Motion measured(Vector3 step, double turn, double roughness, double jitter) {
        double metres = Math.max(LEAST_METRES, step.length());
        double heading = VEER_RADIANS * VEER_RADIANS * metres + TURN_RADIANS * TURN_RADIANS * Math.abs(turn);
        double position = SLIP_METRES * SLIP_METRES * metres + heading * metres * metres / 6;
        return new Motion(step, turn, true, roughness * roughness * position, roughness * roughness * heading, jitter);
    }

    /** Between two estimated poses. */
    public static Motion guessed(Pose from, Pose to, double sigmaMetres, double sigmaRadians) {
        Pose way = Transform.relative(to, from);
        return new Motion(way.position(), way.yaw(), false, sigmaMetres * sigmaMetres, sigmaRadians * sigmaRadians, 0);
    }

    /** Where the odometry has frozen, a wheeled robot goes on the way that it faces, at about its old pace. The heading may have frozen too. */
    static Motion onward(double metres, double turn) {
        return new Motion(
                new Vector3(metres, 0, 0).turned(turn / 2),
                turn,
                false,
                Math.pow(PACE_SHARE * metres, 2),
                Math.pow(turn == 0 ? STEER_RADIANS : TURN_RADIANS, 2),
                0);
    }

    /** The way back, with the odometry's biases already allowed for. */
    Motion reversed(double[] odometryBiases) {
        Pose start = new Pose(0, 0, 0, 0);
        Pose back = Transform.relative(start, after(start, odometryBiases).pose());
        return new Motion(back.position(), back.yaw(), false, stepVariance, turnVariance, jitter);
    }

    /** Of each coordinate of the step, with the jitter at both its ends. */
    public double variance() {
        return stepVariance + 2 * jitter * jitter;
    }

    /** The device's pose after this motion. Off the axle, it swings when the robot turns. */
    public Outcome after(Pose from, double[] odometryBiases) {
        double applies = measured ? 1 : 0;
        double[] biases = measured ? odometryBiases : new double[OdometryModel.BIASES];
        double metres = applies * step.length();
        double turned = turn * (1 + biases[OdometryModel.TURN_SCALE]) - biases[OdometryModel.VEER] * metres;
        Vector3 driven = step.turned(from.yaw() - biases[OdometryModel.VEER] * metres / 2);
        Vector3 travel = driven.times(1 + biases[OdometryModel.SCALE]);
        Vector3 swingAhead = new Vector3(Math.cos(turn) - 1, Math.sin(turn), 0).turned(from.yaw());
        Vector3 moved = travel.plus(swingAhead.times(biases[OdometryModel.MOUNT_AHEAD]))
                .plus(leftOf(swingAhead).times(biases[OdometryModel.MOUNT_LEFT]));
        Vector3[] byBias = {
            driven.times(applies),
            leftOf(travel).times(-metres / 2),
            Vector3.ZERO,
            swingAhead.times(applies),
            leftOf(swingAhead).times(applies)
        };
        return new Outcome(
                Transform.pose(from.position().plus(moved), from.yaw() + turned), leftOf(moved), byBias, new double[] {
                    0, -metres, applies * turn, 0, 0
                });
    }

    private static Vector3 leftOf(Vector3 vector) {
        return new Vector3(-vector.y(), vector.x(), 0);
    }
}
