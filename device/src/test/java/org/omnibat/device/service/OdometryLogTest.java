package org.omnibat.device.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;
import org.omnibat.device.audio.Nanos;
import org.omnibat.slam.Pose;

class OdometryLogTest {
    private static final Pose STATED = new Pose(7, 7, 0, 0);

    private final OdometryLog log = new OdometryLog();
    private final long longAgo = System.nanoTime() - Nanos.of(1000);

    @Test
    void interpolatesAndTurnsTheShortWayRound() {
        log.add(new Pose(0, 0, 1, 3.1), at(0));
        log.add(new Pose(0.04, 0.08, 1.2, -3.1), at(0.1));
        Pose pose = log.poseAt(at(0.05), STATED);
        assertEquals(0, pose.position().distanceTo(new Pose(0.02, 0.04, 1.1, 0).position()), 1e-9);
        assertEquals(Math.PI, pose.yaw(), 1e-9);
    }

    @Test
    void neverBlendsAcrossARestartAtZero() {
        log.add(new Pose(3, 2, 0, 1), at(0));
        log.add(new Pose(0, 0, 0, 0), at(0.1));
        assertEquals(new Pose(3, 2, 0, 1), log.poseAt(at(0.04), null));
        assertEquals(new Pose(0, 0, 0, 0), log.poseAt(at(0.06), null));
    }

    @Test
    void aLonePoseHoldsForAWhileAndAStatedOneIsBetter() {
        log.add(new Pose(1, 0, 0, 0), at(0));
        log.add(new Pose(1.5, 0, 0, 0), at(30));
        assertEquals(new Pose(1, 0, 0, 0), log.poseAt(at(2), null));
        assertEquals(STATED, log.poseAt(at(2), STATED));
        assertNull(log.poseAt(at(20), null));
        assertNull(log.poseAt(at(-1), null));
    }

    @Test
    void aStreamThatEndsInMotionGivesNoPose() {
        log.add(new Pose(0, 0, 0, 0), at(0));
        log.add(new Pose(0.05, 0, 0, 0), at(0.1));
        assertNull(log.poseAt(at(1), null));
    }

    @Test
    void aPoseFromAClockThatSteppedBackIsIgnored() {
        log.add(new Pose(0, 0, 0, 0), at(0));
        log.add(new Pose(0.5, 0, 0, 0), at(-5));
        log.add(new Pose(0.1, 0, 0, 0), at(0.2));
        assertEquals(0.05, log.poseAt(at(0.1), null).x(), 1e-9);
    }

    private long at(double seconds) {
        return longAgo + Nanos.of(seconds);
    }
}
