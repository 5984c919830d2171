package org.omnibat.device.service;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.audio.Nanos;
import org.omnibat.slam.Pose;

/** The robot's recent poses on the monotonic clock, from which its pose at the moment of a sweep is found. */
final class OdometryLog {
    /** Poses at 2 Hz or more are a stream; between rarer ones the robot may have done anything. */
    private static final double LONGEST_GAP_SECONDS = 0.6;

    /** A robot that stops, sends its pose and pings is taken to stand there for this long. */
    private static final double STANDING_SECONDS = 10;

    /** Far more than a robot moves indoors in the longest gap, even in a burst of delayed poses. */
    private static final double JUMP_METRES = 1;

    /** A step shorter than this is an encoder's noise. */
    private static final double STILL_METRES = 0.002;

    /** Ten seconds at 200 Hz; a ping is processed far sooner. */
    private static final int MOST_SAMPLES = 2000;

    private final Deque<Sample> samples = new ArrayDeque<>();

    private record Sample(Pose pose, long nanos) {}

    /** A pose older than the newest is dropped. */
    synchronized void add(Pose pose, long nanos) {
        if (!samples.isEmpty() && nanos - samples.getLast().nanos() <= 0) {
            return;
        }
        samples.addLast(new Sample(pose, nanos));
        if (samples.size() > MOST_SAMPLES) {
            samples.removeFirst();
        }
        notifyAll();
    }

    synchronized @Nullable Pose latest() {
        return samples.isEmpty() ? null : samples.getLast().pose();
    }

    /**
     * The pose at a moment that has passed, or null when it is not known. Waits for a stream's next pose.
     *
     * @param stated the pose that came with the request for the ping; a stream is better, as the robot may have moved
     */
    synchronized @Nullable Pose poseAt(long nanos, @Nullable Pose stated) {
        awaitPoseAfter(nanos);
        Sample earlier = null;
        Sample before = null;
        Sample after = null;
        for (Sample sample : samples) {
            if (sample.nanos() - nanos > 0) {
                after = sample;
                break;
            }
            earlier = before;
            before = sample;
        }
        if (before != null && after != null && inOneStream(before, after)) {
            return between(before, after, nanos);
        }
        if (stated != null || before == null) {
            return stated;
        }
        boolean recent = Nanos.secondsBetween(before.nanos(), nanos) <= STANDING_SECONDS;
        boolean lostInMotion = earlier != null && inOneStream(earlier, before) && step(earlier, before) > STILL_METRES;
        return recent && !lostInMotion ? before.pose() : null;
    }

    private void awaitPoseAfter(long nanos) {
        try {
            while (!samples.isEmpty() && samples.getLast().nanos() - nanos <= 0) {
                long left = samples.getLast().nanos() + Nanos.of(LONGEST_GAP_SECONDS) - System.nanoTime();
                if (left <= 0) {
                    return;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean inOneStream(Sample first, Sample second) {
        return Nanos.secondsBetween(first.nanos(), second.nanos()) <= LONGEST_GAP_SECONDS;
    }

    private static double step(Sample first, Sample second) {
        return first.pose().position().distanceTo(second.pose().position());
    }

    /** Across a jump or a restart at zero, a blend would be a place where the robot never was in either frame. */
    private static Pose between(Sample before, Sample after, long nanos) {
        double share = (nanos - before.nanos()) / (double) (after.nanos() - before.nanos());
        Pose from = before.pose();
        Pose to = after.pose();
        if (step(before, after) > JUMP_METRES) {
            return share < 0.5 ? from : to;
        }
        return new Pose(
                from.x() + share * (to.x() - from.x()),
                from.y() + share * (to.y() - from.y()),
                from.z() + share * (to.z() - from.z()),
                from.yaw() + share * Math.IEEEremainder(to.yaw() - from.yaw(), 2 * Math.PI));
    }
}
