package org.omnibat.slam.internal.tracking;

import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * Follows the device from ping to ping among known walls. Odometry is a witness: where the echoes insist that the
 * device is elsewhere, they are believed.
 *
 * @param velocity the latest step, from which the next is guessed when nothing measures it
 * @param slipping whether the latest step overruled its motion
 */
public record Tracker(Fix fix, Vector3 velocity, boolean slipping) {
    /** Unmeasured, a step differs from the one before by about this much, and this share of its length. */
    private static final double SWERVE_METRES = 0.04;

    private static final double SWERVE_SHARE = 0.3;
    private static final double SWERVE_RADIANS = 0.4;

    /** A device that is not where its motion said is looked for this near to where it last was. */
    private static final double SLIP_METRES = 0.15;

    /** A slip that could also turn the robot would let mirrored walls outlast the turn that refutes them. */
    private static final double SLIP_RADIANS = 0.05;

    /** The odds against a slip, and against one that follows another. */
    static final double SLIP_NATS = 6;

    private static final double FURTHER_SLIP_NATS = 1;

    /** A place that nothing led to needs this much evidence of its own. */
    private static final double LEAST_SLIP_NATS = 2.5;

    /** A device that heard its room well and then not at all may have been carried this far. Its new place needs this much evidence. */
    private static final double CARRIED_METRES = 1;

    private static final double CARRIED_NATS = 5;

    public static Tracker at(FilterState state) {
        return new Tracker(new Fix(state, List.of(), 0), Vector3.ZERO, false);
    }

    public FilterState state() {
        return fix.state();
    }

    public Pose pose() {
        return fix.state().pose();
    }

    /** Where the device is if it went on as before. */
    public FilterState coasting() {
        Pose ahead = Transform.pose(pose().position().plus(velocity), pose().yaw());
        double sigma = Math.hypot(state().sigma(), SWERVE_METRES + SWERVE_SHARE * velocity.length());
        return FilterState.around(state().dimension(), ahead, sigma, SWERVE_RADIANS);
    }

    /**
     * With the heading taken from the latest step, if that slipped but was as long as the odometry said: the robot was
     * turned without its wheels noticing.
     */
    public Tracker reaimed(Pose expected) {
        Vector3 reported = expected.position().minus(pose().position().minus(velocity));
        if (!slipping
                || reported.length() < SWERVE_METRES
                || Math.abs(velocity.length() - reported.length()) > SWERVE_METRES / 2) {
            return this;
        }
        Pose aimed = Transform.pose(
                pose().position(),
                expected.yaw() + Math.atan2(reported.cross(velocity).z(), reported.dot(velocity)));
        return new Tracker(
                new Fix(new FilterState(state().dimension(), aimed, state().covariance()), fix.matches(), fix.nats()),
                velocity,
                true);
    }

    /** The same for a wheeled robot, along a heading that the odometry gives. Between facing walls, that tells going on from turning back. */
    private FilterState coasting(double yaw) {
        Vector3 forward = new Vector3(1, 0, 0).turned((yaw + pose().yaw()) / 2);
        Vector3 step =
                state().dimension() == 2 ? forward.times(Math.max(SWERVE_METRES * 2, velocity.length())) : velocity;
        Pose ahead = Transform.pose(pose().position().plus(step), yaw);
        return FilterState.around(state().dimension(), ahead, SWERVE_METRES, SLIP_RADIANS);
    }

    private static Fix likeliest(Evidence evidence, List<FilterState> expected, Surroundings surroundings) {
        return expected.stream()
                .map(state -> Association.best(evidence, state, surroundings))
                .reduce((first, second) -> second.nats() > first.nats() ? second : first)
                .orElseThrow();
    }

    /** Takes the next ping at the best of the places where it is expected, or after a slip. */
    public Tracker next(Evidence evidence, List<FilterState> expected, Surroundings surroundings) {
        Fix best = likeliest(evidence, expected, surroundings);
        boolean slipped = false;
        if (slipping && velocity.length() > SWERVE_METRES && best.isFirm()) {
            // At the middle of a symmetric room, the next place sounds just like the one at which the odometry has
            // stuck.
            Fix onward = Association.best(evidence, coasting(best.state().pose().yaw()), surroundings);
            slipped = onward.isFirm()
                    && onward.nats() > best.nats() - SLIP_NATS
                    && onward.state()
                                    .pose()
                                    .position()
                                    .distanceTo(best.state().pose().position())
                            > SWERVE_METRES;
            best = slipped ? onward : best;
        }
        if (!best.isFirm() && evidence.size() > 0 && surroundings.isSure(pose().position())) {
            Pose near = Transform.pose(
                    pose().position().plus(velocity.times(0.5)),
                    best.state().pose().yaw());
            Fix elsewhere = likeliest(
                    evidence,
                    List.of(
                            coasting(best.state().pose().yaw()),
                            FilterState.around(state().dimension(), near, SLIP_METRES, SLIP_RADIANS)),
                    surroundings);
            slipped = elsewhere.isFirm()
                    && elsewhere.nats()
                            > Math.max(LEAST_SLIP_NATS, best.nats() + (slipping ? FURTHER_SLIP_NATS : SLIP_NATS));
            best = slipped ? elsewhere : best;
            if (!slipped && best.nats() < 0 && fix.nats() > CARRIED_NATS) {
                Fix far = Association.best(
                        evidence,
                        FilterState.around(state().dimension(), near, CARRIED_METRES, SLIP_RADIANS),
                        surroundings);
                if (far.isFirm() && far.nats() > Math.max(CARRIED_NATS, fix.nats() / 3)) {
                    return new Tracker(far, Vector3.ZERO, true);
                }
            }
        }
        Vector3 step = best.state().pose().position().minus(pose().position());
        return new Tracker(best, step, slipped);
    }
}
