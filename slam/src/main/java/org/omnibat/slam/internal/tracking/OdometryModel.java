package org.omnibat.slam.internal.tracking;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/**
 * The systematic errors of a robot's odometry, and how rough it is.
 *
 * @param biases by the indices below
 * @param sigmas how well each is known
 * @param roughness its random errors over those of good odometry
 */
public record OdometryModel(double[] biases, double[] sigmas, double roughness) {
    /** The relative error of distances. */
    public static final int SCALE = 0;

    /** The heading gained falsely, in radians a metre. */
    public static final int VEER = 1;

    /** The relative error of turns. */
    public static final int TURN_SCALE = 2;

    /** The device's place in metres from the point that the odometry tracks. */
    public static final int MOUNT_AHEAD = 3;

    public static final int MOUNT_LEFT = 4;
    public static final int BIASES = 5;

    /** Worn wheels and a soft floor account for an error of scale up to this. */
    public static final double USUAL_SCALE_ERROR = 0.07;

    /** How large the first three are on robots that nobody has tuned. */
    private static final double USUAL_BIAS = 0.025;

    /** Devices sit up to 25 cm from the axle, and most of them much nearer. */
    private static final double USUAL_MOUNT_METRES = 0.1;

    /** A tape measure finds the axle, and the middle between speaker and microphone, to this. */
    private static final double MEASURED_MOUNT_METRES = 0.015;

    /** Until the echoes say otherwise, odometry is taken to be a little worse than good. */
    private static final double FIRST_ROUGHNESS = 1.2;

    /** Before any echo; {@code mount} is the measured offset, if there is one. */
    public static OdometryModel prior(@Nullable Vector3 mount) {
        Vector3 offset = mount == null ? Vector3.ZERO : mount;
        double sigma = mount == null ? USUAL_MOUNT_METRES : MEASURED_MOUNT_METRES;
        return new OdometryModel(
                new double[] {0, 0, 0, offset.x(), offset.y()},
                new double[] {USUAL_BIAS, USUAL_BIAS, USUAL_BIAS, sigma, sigma},
                FIRST_ROUGHNESS);
    }

    public Vector3 mount() {
        return new Vector3(biases[MOUNT_AHEAD], biases[MOUNT_LEFT], 0);
    }

    public OdometryModel withBiases(double[] others) {
        return new OdometryModel(others, sigmas, roughness);
    }

    public OdometryModel withRoughness(double other) {
        return new OdometryModel(biases, sigmas, other);
    }
}
