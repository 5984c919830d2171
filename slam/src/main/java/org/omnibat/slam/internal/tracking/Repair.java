package org.omnibat.slam.internal.tracking;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * How the odometry's readings are mended before they are used.
 *
 * @param scale true distance over reported distance, beyond what the fitted biases take up
 * @param turnScale the same for turns
 * @param lag how many keyframes late each reading comes; negative when it is early
 * @param jitter the error in metres of each position alone, which does not add up along the path
 * @param cuts the keyframes that the robot did not reach as its odometry says, whether or not it was found again
 * @param discarded whether the readings are of no use at all
 */
public record Repair(
        Heading heading,
        double scale,
        double turnScale,
        double lag,
        double jitter,
        Set<Keyframe> cuts,
        boolean discarded) {
    public static final Repair NONE = new Repair(Heading.AS_GIVEN, 1, 1, 0, 0, Set.of(), false);

    public Repair withHeading(Heading other) {
        return new Repair(other, scale, turnScale, lag, jitter, cuts, discarded);
    }

    public Repair withScales(double ofDistances, double ofTurns) {
        return new Repair(heading, ofDistances, ofTurns, lag, jitter, cuts, discarded);
    }

    public Repair withLag(double keyframes) {
        return new Repair(heading, scale, turnScale, keyframes, jitter, cuts, discarded);
    }

    public Repair withJitter(double metres) {
        return new Repair(heading, scale, turnScale, lag, metres, cuts, discarded);
    }

    public Repair withCutAt(Keyframe keyframe) {
        Set<Keyframe> all = Stream.concat(cuts.stream(), Stream.of(keyframe)).collect(Collectors.toUnmodifiableSet());
        return new Repair(heading, scale, turnScale, lag, jitter, all, discarded);
    }

    public Repair withDiscarded(boolean other) {
        return new Repair(heading, scale, turnScale, lag, jitter, cuts, other);
    }

    /** The motion between two readings whose lag is already allowed for. */
    public Motion motion(Pose before, Pose after, double roughness) {
        Pose way = Transform.relative(after, before);
        double turn = Transform.wrapped(way.yaw());
        return Motion.measured(
                way.position().times(scale).turned((turnScale - 1) * turn / 2), turnScale * turn, roughness, jitter);
    }
}
