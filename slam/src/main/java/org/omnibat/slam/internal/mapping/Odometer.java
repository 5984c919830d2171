package org.omnibat.slam.internal.mapping;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Follows the robot's odometry from ping to ping, and notices where it jumps. */
final class Odometer {
    /** A step this many times the usual one, and over the least length below, is suspect. */
    private static final double JUMP_FACTOR = 4;

    private static final double LEAST_JUMP_METRES = 0.5;

    /** No robot drives this far between two pings. */
    private static final double IMPOSSIBLE_METRES = 50;

    /** How fast the usual step follows the latest ones. */
    private static final double SMOOTHING = 0.3;

    private static final double STANDING_METRES = 0.005;

    /** Until a step is known: the widest at which a survey still works. */
    private static final double FIRST_USUAL_METRES = 0.75;

    private final int dimension;
    private @Nullable Reading last;
    private @Nullable Reading beforeLast;
    private double usualStep = FIRST_USUAL_METRES;

    /** A pose, with the totals since the first one, so that the motion between any two can be told. */
    record Reading(Pose pose, double metres, double radians, int jumps) {
        Motion since(Reading earlier) {
            Vector3 step = pose.position().minus(earlier.pose.position()).turned(-earlier.pose.yaw());
            return step.length() > IMPOSSIBLE_METRES
                    ? new Motion(Vector3.ZERO, 0, 0, true)
                    : new Motion(step, radians - earlier.radians, metres - earlier.metres, jumps != earlier.jumps);
        }
    }

    Odometer(int dimension) {
        this.dimension = dimension;
    }

    /** {@code pings} counts this one and those without odometry since the last reading. */
    Reading read(Pose reported, int pings) {
        Pose pose = dimension == 3 ? reported : new Pose(reported.x(), reported.y(), 0, reported.yaw());
        Reading next = last == null ? new Reading(pose, 0, 0, 0) : after(last, pose, pings);
        if (last != null && beforeLast != null && last.jumps != beforeLast.jumps && next.jumps != last.jumps) {
            // Out and straight back is one wild reading, which leaves no trace in the totals.
            Reading back = after(beforeLast, pose, pings + 1);
            next = back.jumps == beforeLast.jumps ? back : next;
        }
        beforeLast = last;
        last = next;
        return next;
    }

    private Reading after(Reading before, Pose pose, int pings) {
        double step = Math.min(IMPOSSIBLE_METRES, pose.position().distanceTo(before.pose.position()));
        double turn = Math.IEEEremainder(pose.yaw() - before.pose.yaw(), 2 * Math.PI);
        boolean restarted = step > STANDING_METRES && pose.position().length() + Math.abs(pose.yaw()) < STANDING_METRES;
        boolean jumped = restarted
                || step >= Math.min(IMPOSSIBLE_METRES, Math.max(LEAST_JUMP_METRES, JUMP_FACTOR * usualStep * pings));
        if (step > STANDING_METRES && step < IMPOSSIBLE_METRES && !restarted) {
            usualStep += (before.metres < STANDING_METRES && !jumped ? 1 : SMOOTHING)
                    * (Math.min(step, JUMP_FACTOR * usualStep) - usualStep);
        }
        return new Reading(pose, before.metres + step, before.radians + turn, before.jumps + (jumped ? 1 : 0));
    }
}
