package org.omnibat.device.service;

import org.omnibat.slam.Pose;

/** What a robot or a button can ask of the service. Every call returns at once. */
public interface Controls {
    /** Gives the robot's pose as it was at {@code nanos}, on the clock of {@link System#nanoTime()}. */
    void odometry(Pose pose, long nanos);

    /** Asks for one ping. It is dropped, and that is logged, when the service cannot ping. */
    void trigger();

    /** Starts a calibration of the device, unless one is running. Its verdict is logged. */
    void startCalibration();
}
