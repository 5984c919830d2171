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

    /** A step of at least this length leads aside when it is this far from every heading within its turn. */
    private static final double LEAST_STEP_METRES = 0.015;

    private static final double ASIDE_RADIANS = 0.35;

    /** No true turn is much more than a turn-about. */
    private static final double SHARPEST_RADIANS = 1.1 * Math.PI;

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

    public Repair withoutCuts() {
        return new Repair(heading, scale, turnScale, lag, jitter, Set.of(), discarded);
    }

    public Repair withDiscarded(boolean other) {
        return new Repair(heading, scale, turnScale, lag, jitter, cuts, other);
    }

    /** The motion between two readings whose lag is already allowed for. */
    public Motion motion(Pose before, Pose after, double roughness) {
        Pose way = Transform.relative(after, before);
        double turn = reportedTurn(way);
        return Motion.measured(
                way.position().times(scale).turned((turnScale - 1) * turn / 2), turnScale * turn, roughness, jitter);
    }

    /** Odometry that overstates turns can pass half a turn in one step. The step then leads where the robot never faced. */
    private double reportedTurn(Pose way) {
        double turn = Transform.wrapped(way.yaw());
        double otherWay = turn - Math.copySign(2 * Math.PI, turn);
        // A robot may back up while it turns a little, but hardly through a sharp turn.
        double period = Math.abs(turn) < Math.PI / 2 ? Math.PI : 2 * Math.PI;
        double offMiddle = Math.abs(Math.IEEEremainder(Math.atan2(way.y(), way.x()) - turn / 2, period));
        boolean leadsAside = offMiddle > turnScale * Math.abs(turn) / 2 + ASIDE_RADIANS
                && way.position().length() * scale > LEAST_STEP_METRES;
        return turnScale < 1 && leadsAside && turnScale * Math.abs(otherWay) < SHARPEST_RADIANS ? otherWay : turn;
    }
}
