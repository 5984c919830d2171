package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Location;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Waypoint;

/**
 * A ping that has been mapped or located, and stored if it is to be.
 *
 * @param index its place in the survey, or among those located, from 0
 * @param sweptAtNanos the middle of its sweep, on the clock of {@link System#nanoTime()}
 * @param odometry the robot's own pose at that moment, if it gave one
 * @param waypoint where the map puts it, if anywhere
 * @param location the same with its covariance, in locating only
 */
public record PingResult(
        String id,
        int index,
        long sweptAtNanos,
        PingEchoes echoes,
        @Nullable Pose odometry,
        @Nullable Waypoint waypoint,
        @Nullable Location location) {
    public PingResult(
            String id,
            int index,
            long sweptAtNanos,
            PingEchoes echoes,
            @Nullable Pose odometry,
            @Nullable Waypoint waypoint) {
        this(id, index, sweptAtNanos, echoes, odometry, waypoint, null);
    }
}
