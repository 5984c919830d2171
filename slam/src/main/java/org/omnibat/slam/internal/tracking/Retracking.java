package org.omnibat.slam.internal.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;

/**
 * Tracks a run of keyframes again among the walls as they are now known, which takes back every old match. It goes
 * forward, and then backward into the stretches that it could not place.
 */
public final class Retracking {
    /** A keyframe is also looked for this near to where the estimate has it. */
    private static final double ESTIMATE_METRES = 0.012;

    private static final double ESTIMATE_RADIANS = 0.02;

    /** The estimate knows one step to this. */
    private static final double STEP_METRES = 0.004;

    private static final double STEP_RADIANS = 0.01;

    /** A step this many times the usual one breaks a path, and chance gives no run as long as this. */
    private static final double LONGEST_STEPS = 1.8;

    private static final int SHORTEST_RUN = 5;

    private final List<Pose> poses;
    private final IntFunction<Evidence> evidence;
    private final Surroundings surroundings;
    private final OdometryModel model;
    private final int dimension;

    public Retracking(
            List<Pose> poses, IntFunction<Evidence> evidence, Surroundings surroundings, OdometryModel model) {
        this.poses = poses;
        this.evidence = evidence;
        this.surroundings = surroundings;
        this.model = model;
        dimension = surroundings.landmarks().dimension();
    }

    /** The fix of a keyframe that stays where it is. */
    public Fix inPlace(int keyframe) {
        return Association.best(
                evidence.apply(keyframe), FilterState.near(dimension, poses.get(keyframe), 0), surroundings);
    }

    /** The fixes of the keyframes from {@code first} on. {@code odometry} gives the link to each, if it has one. */
    public List<Fix> from(int first, IntFunction<@Nullable Link> odometry) {
        List<Fix> fixes = new ArrayList<>();
        Tracker tracker = Tracker.at(asEstimated(Math.max(0, first - 1)));
        for (int keyframe = first; keyframe < poses.size(); keyframe++) {
            Link link = odometry.apply(keyframe);
            FilterState expected;
            if (keyframe == 0
                    || surroundings.audibleFrom(poses.get(keyframe).position()).isEmpty()) {
                expected = alongEstimate(tracker, Math.max(0, keyframe - 1), keyframe);
            } else if (link == null) {
                expected = tracker.coasting();
            } else {
                expected = (link.from() < first
                                ? asEstimated(link.from())
                                : fixes.get(link.from() - first).state())
                        .after(link.motion(), model);
            }
            tracker = tracker.next(evidence.apply(keyframe), List.of(expected, asEstimated(keyframe)), surroundings)
                    .reaimed(expected.pose());
            fixes.add(tracker.fix());
        }
        if (IntStream.range(first, poses.size()).allMatch(keyframe -> odometry.apply(keyframe) == null)) {
            dropStrays(fixes);
        }
        fillBackward(first, fixes, odometry);
        if (first == 0) {
            leadIn(fixes, odometry);
        }
        return fixes;
    }

    /**
     * Before the odometry begins, the way forward starts from nothing, and between facing walls may follow the path's
     * mirror image. The way back from the first measured step starts from a known place and pace.
     */
    private void leadIn(List<Fix> fixes, IntFunction<@Nullable Link> odometry) {
        int led = IntStream.range(1, fixes.size())
                .mapToObj(odometry)
                .filter(link -> link != null && link.to() == link.from() + 1)
                .mapToInt(link -> Objects.requireNonNull(link).from())
                .findFirst()
                .orElse(0);
        if (IntStream.rangeClosed(1, led).anyMatch(keyframe -> odometry.apply(keyframe) != null)) {
            return;
        }
        for (int at = led - 1; at >= 0; at--) {
            Tracker tracker = backFrom(fixes, at + 1);
            Fix fix = tracker.next(evidence.apply(at), List.of(tracker.coasting()), surroundings)
                    .fix();
            Fix before = fixes.get(at);

            if (!before.isFirm() || (fix.isFirm() && fix.nats() > before.nats() - Tracker.SLIP_NATS)) {
                fixes.set(at, fix);
            }
        }
    }

    /** At a fix, and coming from the one after it. */
    private static Tracker backFrom(List<Fix> fixes, int at) {
        Vector3 place = fixes.get(at).state().pose().position();
        return new Tracker(
                fixes.get(at), place.minus(fixes.get(at + 1).state().pose().position()), false);
    }

    /** With no odometry, a few echoes can put a keyframe somewhere by chance, in a short run that no step leads to. */
    private static void dropStrays(List<Fix> fixes) {
        double[] steps = IntStream.range(1, fixes.size())
                .mapToDouble(at -> fixes.get(at)
                        .state()
                        .pose()
                        .position()
                        .distanceTo(fixes.get(at - 1).state().pose().position()))
                .toArray();
        double usual = steps.length == 0 ? 0 : Arrays.stream(steps).sorted().toArray()[steps.length / 2];
        int start = 0;
        for (int at = 1; at <= fixes.size(); at++) {
            if (at == fixes.size() || steps[at - 1] > LONGEST_STEPS * usual) {
                if (at - start < SHORTEST_RUN) {
                    fixes.subList(start, at).replaceAll(fix -> new Fix(fix.state(), List.of(), 0));
                }
                start = at;
            }
        }
    }

    private void fillBackward(int first, List<Fix> fixes, IntFunction<@Nullable Link> odometry) {
        for (int at = fixes.size() - 3; at >= 0; at--) {
            Fix later = fixes.get(at + 1);
            if (later.isFirm() && fixes.get(at + 2).isFirm() && !fixes.get(at).isFirm()) {
                Tracker tracker = backFrom(fixes, at + 1);
                List<FilterState> expected = odometry.apply(first + at + 1) == null
                        ? List.of(tracker.coasting())
                        : List.of(alongEstimate(tracker, first + at + 1, first + at), tracker.coasting());
                Fix fix = tracker.next(evidence.apply(first + at), expected, surroundings)
                        .fix();
                if (fix.isFirm()
                        && fix.nats()
                                > fixes.get(at).nats()
                                        + (odometry.apply(first + at + 1) == null ? 0 : Tracker.SLIP_NATS / 2)) {
                    fixes.set(at, fix);
                }
            }
        }
    }

    private FilterState asEstimated(int keyframe) {
        return FilterState.around(dimension, poses.get(keyframe), ESTIMATE_METRES, ESTIMATE_RADIANS);
    }

    private FilterState alongEstimate(Tracker tracker, int from, int to) {
        return tracker.state().after(Motion.guessed(poses.get(from), poses.get(to), STEP_METRES, STEP_RADIANS), model);
    }
}
