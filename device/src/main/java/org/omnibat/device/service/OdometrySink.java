package org.omnibat.device.service;

import org.omnibat.slam.Pose;

/** Takes a robot's odometry. Every call returns at once. */
public interface OdometrySink {
    /** Gives the robot's pose as it was at {@code nanos}, on the clock of {@link System#nanoTime()}. */
    void odometry(Pose pose, long nanos);
}
