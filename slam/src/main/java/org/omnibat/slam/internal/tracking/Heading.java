package org.omnibat.slam.internal.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;

/** What the yaw of the odometry's readings really is. A wheeled robot drives the way that it faces, which shows it. */
public enum Heading {
    AS_GIVEN(yaw -> yaw),
    /** The yaw has the wrong sign, or y has: the two cannot be told apart. */
    NEGATED(yaw -> -yaw),
    QUATERNION_Z(z -> 2 * Math.asin(Math.max(-1, Math.min(1, z)))),
    DEGREES(Math::toRadians),
    /** It never changes, or is a quaternion's w, and so holds no heading. The positions serve all the same. */
    UNKNOWN(yaw -> yaw);

    /** The direction of a shorter step is mostly noise. */
    private static final double LEAST_STEP_METRES = 0.03;

    private static final int FEWEST_STEPS = 12;

    /** What it adds to the scatter to reverse half of the time. */
    private static final double REVERSING_SCATTER = 0.15;

    /** A reading that agrees with the travel scatters by less than this circular variance, even when it jitters. */
    private static final double MOST_SCATTER = 0.2;

    /** Another reading must scatter this many times less than the given one, and less by this much. */
    private static final double BETTER_FACTOR = 3;

    private static final double BETTER_SCATTER = 0.03;

    /** A yaw that is this near to the w of the direction of travel, in the mean, is that w. */
    private static final double MOST_MISS_OF_W = 0.06;

    /** The direction of travel between two readings, and their yaws as given. */
    private record Step(double bearing, double from, double to) {}

    @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
    private final DoubleUnaryOperator toRadians;

    Heading(DoubleUnaryOperator toRadians) {
        this.toRadians = toRadians;
    }

    public Pose applyTo(Pose reading) {
        return Transform.pose(reading.position(), toRadians.applyAsDouble(reading.yaw()));
    }

    /** A robot that can drive sideways agrees with none, and is taken at its word. */
    public static Heading of(List<Keyframe> keyframes) {
        List<Step> steps = stepsOf(keyframes);
        if (steps.size() < FEWEST_STEPS) {
            return AS_GIVEN;
        }
        double given = scatter(steps, AS_GIVEN.toRadians);
        // Along one line any yaw that hardly changes agrees with the travel, which proves nothing.
        double unturned = scatter(steps, yaw -> 0);
        double most = Math.min(Math.min(MOST_SCATTER, unturned / 2), (given - BETTER_SCATTER) / BETTER_FACTOR);
        return Arrays.stream(values())
                .filter(other -> scatter(steps, other.toRadians) < most)
                .min(Comparator.comparingDouble(other -> scatter(steps, other.toRadians)))
                .orElse(Math.min(given, unturned) > MOST_SCATTER && isUnknown(steps) ? UNKNOWN : AS_GIVEN);
    }

    /** A robot that drives sideways still sways, and its yaw does not follow from its way. */
    private static boolean isUnknown(List<Step> steps) {
        double fromW = steps.stream()
                .mapToDouble(step -> Math.abs(Math.abs(Math.cos(step.bearing / 2)) - Math.abs(step.from + step.to) / 2))
                .average()
                .orElse(1);
        return fromW < MOST_MISS_OF_W || steps.stream().allMatch(step -> step.to == steps.get(0).from);
    }

    private static List<Step> stepsOf(List<Keyframe> keyframes) {
        List<Step> steps = new ArrayList<>();
        for (int to = 1; to < keyframes.size(); to++) {
            Pose before = keyframes.get(to - 1).odometry();
            Pose after = keyframes.get(to).odometry();
            if (before != null
                    && after != null
                    && keyframes.get(to).continuous()
                    && !Odometer.isBlank(before)
                    && !Odometer.isBlank(after)) {
                Vector3 way = after.position().minus(before.position());
                if (way.length() > LEAST_STEP_METRES) {
                    steps.add(new Step(Math.atan2(way.y(), way.x()), before.yaw(), after.yaw()));
                }
            }
        }
        return steps;
    }

    /**
     * The circular variance of the angle between heading and travel. It is doubled, so that reversing counts as driving
     * on, but a robot that seems to reverse half of the time has more likely turned the other way.
     */
    private static double scatter(List<Step> steps, DoubleUnaryOperator toRadians) {
        Vector3 single = Vector3.ZERO;
        Vector3 doubled = Vector3.ZERO;
        for (Step step : steps) {
            double from = toRadians.applyAsDouble(step.from);
            double angle = step.bearing - from - Transform.wrapped(toRadians.applyAsDouble(step.to) - from) / 2;
            single = single.plus(new Vector3(1, 0, 0).turned(angle));
            doubled = doubled.plus(new Vector3(1, 0, 0).turned(2 * angle));
        }
        return 1 - doubled.length() / steps.size() + REVERSING_SCATTER * (1 - single.length() / steps.size());
    }
}
