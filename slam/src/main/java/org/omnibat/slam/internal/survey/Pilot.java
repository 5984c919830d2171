package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Links;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.tracking.FilterState;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.Surroundings;
import org.omnibat.slam.internal.tracking.Tracker;

/** Tracks the pings as they come, among the walls of the latest estimate, and tells which are at a new place. */
final class Pilot {
    /** A turn on the spot swings a device that is off the axle, and shows by how much. */
    private static final double LEAST_TURN_RADIANS = 0.6;

    /** A device whose echoes are less alike than this has moved, whatever its odometry says. */
    private static final double STANDING_LIKENESS = 0.75;

    /** Along a bare corridor, the echoes of two steps are more alike than this. */
    private static final double CHANGED_LIKENESS = 0.65;

    /** For so many keyframes the odometry's scale is on trial, and a step this short counts if the echoes agree. */
    private static final int TRIAL_KEYFRAMES = 60;

    private static final double TRIAL_METRES = 0.035;

    /** The odometer needs so many steps to know the pace, and to bridge missing readings. */
    private static final int REMEMBERED_STEPS = 13;

    private final Estimate estimate;
    private final Surroundings surroundings;
    private final List<Keyframe> steps = new ArrayList<>();
    private final List<FilterState> states = new ArrayList<>();
    private Tracker tracker;

    /** At the last of some keyframes, or at the origin when there is none. */
    Pilot(int dimension, Estimate estimate, List<Keyframe> keyframes, List<Placement> placements) {
        this.estimate = estimate;
        surroundings = estimate.surroundings(dimension);
        tracker = Tracker.at(FilterState.around(dimension, new Pose(0, 0, 0, 0), 0, 0));
        for (int at = Math.max(0, keyframes.size() - REMEMBERED_STEPS); at < keyframes.size(); at++) {
            Placement placement = placements.get(at);
            FilterState state = FilterState.near(dimension, placement.pose(), placement.firm() ? 0 : placement.sigma());
            Vector3 velocity = steps.isEmpty() || !keyframes.get(at).continuous()
                    ? Vector3.ZERO
                    : placement.pose().position().minus(tracker.pose().position());
            tracker = new Tracker(Tracker.at(state).fix(), velocity, placement.overruled());
            steps.add(keyframes.get(at));
            states.add(state);
        }
    }

    /** With the same steps behind it, in a frame that a revision has moved. */
    Pilot movedTo(Pose pose, Estimate revised) {
        Transform change = Transform.taking(tracker.pose(), pose);
        List<Placement> moved = states.stream()
                .map(state -> new Placement(change.apply(state.pose()), state.sigma(), false, false))
                .toList();
        return new Pilot(tracker.state().dimension(), revised, steps, moved);
    }

    Tracker tracker() {
        return tracker;
    }

    /** Whether a ping was made far enough from the latest step to tell something new. {@code previous} is the ping before it. */
    boolean hasMoved(Echoes echoes, @Nullable Pose odometry, Echoes previous, @Nullable Pose previousOdometry) {
        if (steps.isEmpty()) {
            return true;
        }
        Keyframe latest = steps.get(steps.size() - 1);
        Pose before = latest.odometry();
        BooleanSupplier differs = () -> echoes.size() > 0
                && echoes.likeness(latest.echoes()) < STANDING_LIKENESS
                && echoes.likeness(previous) < STANDING_LIKENESS;
        if (odometry == null || before == null) {
            return odometry != null || differs.getAsBoolean();
        }
        Heading heading = estimate.repair().heading();
        Pose way = Transform.relative(heading.applyTo(odometry), heading.applyTo(before));
        boolean stands = previousOdometry != null
                && odometry.position().distanceTo(previousOdometry.position()) < Odometer.FROZEN_METRES;
        double metres = way.position().length() * estimate.repair().scale();
        return metres >= Keyframe.LEAST_STEP_METRES
                || Math.abs(Transform.wrapped(way.yaw())) >= LEAST_TURN_RADIANS
                || ((stands || (estimate.placements().size() < TRIAL_KEYFRAMES && metres > TRIAL_METRES))
                        && differs.getAsBoolean());
    }

    /** Whether the wheels have turned while the sound has stayed the same, in a place where the step before changed it. */
    boolean isStuck(Echoes echoes, @Nullable Pose odometry) {
        if (steps.size() < 2
                || nearLatest(odometry).position().distanceTo(tracker.pose().position()) < Keyframe.LEAST_STEP_METRES) {
            return false;
        }
        Echoes latest = steps.get(steps.size() - 1).echoes();
        return echoes.repeats(latest)
                && latest.likeness(steps.get(steps.size() - 2).echoes()) < CHANGED_LIKENESS;
    }

    /** Where a ping is that has not moved far from the latest step. */
    Pose nearLatest(@Nullable Pose odometry) {
        Pose before = steps.get(steps.size() - 1).odometry();
        return odometry == null || before == null
                ? tracker.pose()
                : estimate.repair()
                        .motion(
                                estimate.repair().heading().applyTo(before),
                                estimate.repair().heading().applyTo(odometry),
                                1)
                        .after(tracker.pose(), estimate.model().biases())
                        .pose();
    }

    void step(Keyframe step, Levels levels) {
        boolean first = steps.isEmpty();
        steps.add(step);
        if (!first) {
            Link link = new Links(steps, estimate.repair(), estimate.model().roughness()).measured(steps.size() - 1);
            FilterState expected =
                    link == null ? tracker.coasting() : states.get(link.from()).after(link.motion(), estimate.model());
            tracker = tracker.next(
                            new Evidence(step.echoes(), levels, estimate.loudness()), List.of(expected), surroundings)
                    .reaimed(expected.pose());
        }
        states.add(tracker.state());
        if (steps.size() > REMEMBERED_STEPS) {
            steps.remove(0);
            states.remove(0);
        }
    }
}
