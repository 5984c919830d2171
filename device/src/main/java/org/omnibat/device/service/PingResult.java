package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Waypoint;

/**
 * A ping that is on disk and in the map.
 *
 * @param index its place in the survey, from 0
 * @param sweptAtNanos the middle of its sweep, on the clock of {@link System#nanoTime()}
 * @param odometry the robot's own pose at that moment, if it gave one
 * @param waypoint where the map puts it, if anywhere
 */
public record PingResult(
        String id,
        int index,
        long sweptAtNanos,
        PingEchoes echoes,
        @Nullable Pose odometry,
        @Nullable Waypoint waypoint) {}
