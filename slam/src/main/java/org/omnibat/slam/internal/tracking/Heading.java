package org.omnibat.slam.internal.tracking;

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
    DEGREES(Math::toRadians);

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
        double given = AS_GIVEN.scatter(keyframes);
        return Arrays.stream(values())
                .filter(other ->
                        other.scatter(keyframes) < Math.min(MOST_SCATTER, (given - BETTER_SCATTER) / BETTER_FACTOR))
                .min(Comparator.comparingDouble(other -> other.scatter(keyframes)))
                .orElse(AS_GIVEN);
    }

    /**
     * The circular variance of the angle between heading and travel. It is doubled, so that reversing counts as driving
     * on, but a robot that seems to reverse half of the time has more likely turned the other way.
     */
    private double scatter(List<Keyframe> keyframes) {
        Vector3 single = Vector3.ZERO;
        Vector3 doubled = Vector3.ZERO;
        int steps = 0;
        for (int to = 1; to < keyframes.size(); to++) {
            Pose before = keyframes.get(to - 1).odometry();
            Pose after = keyframes.get(to).odometry();
            if (before != null
                    && after != null
                    && keyframes.get(to).continuous()
                    && !Odometer.isBlank(before)
                    && !Odometer.isBlank(after)) {
                Pose way = Transform.relative(applyTo(after), applyTo(before));
                if (way.position().length() > LEAST_STEP_METRES) {
                    double angle = Math.atan2(way.y(), way.x()) - Transform.wrapped(way.yaw()) / 2;
                    single = single.plus(new Vector3(1, 0, 0).turned(angle));
                    doubled = doubled.plus(new Vector3(1, 0, 0).turned(2 * angle));
                    steps++;
                }
            }
        }
        return steps < FEWEST_STEPS
                ? 1
                : 1 - doubled.length() / steps + REVERSING_SCATTER * (1 - single.length() / steps);
    }
}
