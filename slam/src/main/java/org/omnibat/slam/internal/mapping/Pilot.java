package org.omnibat.slam.internal.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Backdrop;
import org.omnibat.slam.internal.echoes.Echoes;

/**
 * Places one ping after another with the tracker, whether or not they have odometry.
 *
 * @param velocity the latest step, from which the next is guessed without odometry
 * @param anchor the latest ping that had odometry
 */
record Pilot(Tracker tracker, Vector3 velocity, @Nullable Anchor anchor, Backdrop backdrop, double roughness) {
    /** Without odometry a step differs from the one before by about this much, and this share of its length. */
    private static final double SWERVE_METRES = 0.04;

    private static final double SWERVE_SHARE = 0.25;
    private static final double SWERVE_RADIANS = 0.5;

    record Anchor(Belief belief, Odometer.Reading reading) {}

    /** At the origin of the mapper's frame, knowing no wall. */
    static Pilot starting(int dimension) {
        return new Pilot(
                Tracker.of(Belief.of(Scene.empty(dimension))),
                Vector3.ZERO,
                null,
                Backdrop.UNKNOWN,
                Estimate.FIRST_ROUGHNESS);
    }

    /** At a station of a revised estimate. */
    static Pilot at(Estimate estimate, int station, Entry entry) {
        Belief belief = estimate.beliefAt(station);
        double[] audible = estimate.supports.stream()
                .mapToDouble(support -> support.audible().get(station) ? 1 : 0)
                .toArray();
        return new Pilot(
                new Tracker(belief, audible, List.of(), 0, false),
                velocityAt(estimate, station),
                entry.odometry() == null ? null : new Anchor(belief, entry.odometry()),
                estimate.backdrop,
                estimate.roughness);
    }

    /** The mean step a ping on the way to the next station, or to the last one. */
    private static Vector3 velocityAt(Estimate estimate, int station) {
        int to = Math.min(station + 1, estimate.size() - 1);
        if (to == 0) {
            return Vector3.ZERO;
        }
        int pings =
                estimate.stations.get(to).ping() - estimate.stations.get(to - 1).ping();
        return estimate.place(to).minus(estimate.place(to - 1)).times(1.0 / pings);
    }

    /** Facing back along the path. */
    Pilot reversed() {
        return new Pilot(tracker, velocity.times(-1), anchor, backdrop, roughness);
    }

    Pilot after(Entry entry) {
        Echoes ping = backdrop.reweigh(entry.echoes());
        Odometer.Reading reading = entry.odometry();
        Pose last = tracker.belief().pose();
        Tracker next;
        if (reading == null) {
            Pose ahead =
                    new Pose(last.x() + velocity.x(), last.y() + velocity.y(), last.z() + velocity.z(), last.yaw());
            next = tracker.next(
                    ping,
                    tracker.belief().placed(ahead, SWERVE_METRES + SWERVE_SHARE * velocity.length(), SWERVE_RADIANS),
                    false);
        } else if (anchor == null) {
            next = tracker.next(ping, tracker.belief(), false);
        } else {
            Motion motion = reading.since(anchor.reading);
            next = tracker.next(ping, anchor.belief.driven(motion, roughness), motion.suspect());
        }
        Vector3 step =
                next.jumped() ? Vector3.ZERO : next.belief().pose().position().minus(last.position());
        return new Pilot(
                next, step, reading == null ? anchor : new Anchor(next.belief(), reading), backdrop, roughness);
    }

    Placement placement() {
        return Placement.of(tracker.belief());
    }
}
