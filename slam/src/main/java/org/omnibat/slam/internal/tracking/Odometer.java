package org.omnibat.slam.internal.tracking;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.geometry.Transform;

/** Turns the readings of a run of keyframes into links, and passes over those that no robot could have driven. */
public final class Odometer {
    /** A step this many times the usual one, and over the least length below, is a jump. */
    private static final double JUMP_FACTOR = 4;

    private static final double LEAST_JUMP_METRES = 0.5;

    /** No robot drives this far between two keyframes. */
    private static final double IMPOSSIBLE_METRES = 5;

    /** The usual step is the median over this many to either side, so that a lasting change of pace is no jump. */
    private static final int PACE_KEYFRAMES = 4;

    /** Odometry does not bridge more keyframes than this that lack it. */
    private static final int LONGEST_GAP = 12;

    /** Odometry that reports less than this has stopped, or the robot has. */
    public static final double FROZEN_METRES = 0.001;

    private final List<Keyframe> keyframes;
    private final Repair repair;
    private final double roughness;

    public Odometer(List<Keyframe> keyframes, Repair repair, double roughness) {
        this.keyframes = keyframes;
        this.repair = repair;
        this.roughness = roughness;
    }

    /** A driver that has no pose to give sends zeros, and so does one that has just restarted. */
    static boolean isBlank(Pose reading) {
        return reading.x() == 0 && reading.y() == 0 && reading.yaw() == 0;
    }

    /** What the odometry says of the way to a keyframe, if anything that can be believed. */
    public @Nullable Link linkTo(int to) {
        Pose reading = usable(to);
        int refused = 0;
        for (int from = to - 1;
                reading != null
                        && from >= Math.max(0, to - LONGEST_GAP)
                        && keyframes.get(from + 1).continuous();
                from--) {
            Pose before = usable(from);
            if (before != null) {
                if (!isJump(before, reading, from, to)) {
                    return new Link(from, to, repair.motion(before, reading, roughness));
                }
                // Out and straight back is one wild reading. Two refusals mean that the odometry itself has jumped.
                if (++refused > 1) {
                    break;
                }
            }
        }
        return null;
    }

    /** Whether a keyframe has a reading that is blank, or that does not follow from those before it. */
    public boolean jumpsAt(int keyframe) {
        Pose reading = keyframes.get(keyframe).odometry();
        Pose before = keyframes.get(keyframe - 1).odometry();
        return reading != null
                && before != null
                && keyframes.get(keyframe).continuous()
                && (isBlank(reading)
                        ? !isBlank(before)
                        : usable(keyframe) != null && usable(keyframe - 1) != null && linkTo(keyframe) == null);
    }

    /** Whether the position is the same as at the keyframe before. */
    public boolean standsAt(int keyframe) {
        Link link = linkTo(keyframe);
        return link != null && link.motion().step().length() < FROZEN_METRES;
    }

    /** The reading that belongs to a keyframe's own moment. */
    private @Nullable Pose usable(int keyframe) {
        int earlier = (int) Math.floor(keyframe + repair.lag());
        double share = keyframe + repair.lag() - earlier;
        Pose before = given(earlier);
        Pose after = share == 0 ? before : given(earlier + 1);
        if (before == null || after == null) {
            return null;
        }
        return Transform.pose(
                before.position().plus(after.position().minus(before.position()).times(share)),
                before.yaw() + share * Transform.wrapped(after.yaw() - before.yaw()));
    }

    private @Nullable Pose given(int keyframe) {
        Pose reading = repair.discarded() || keyframe < 0 || keyframe >= keyframes.size()
                ? null
                : keyframes.get(keyframe).odometry();
        return reading == null
                        || (keyframe > 0
                                && isBlank(reading)
                                && keyframes.get(keyframe - 1).odometry() != null)
                ? null
                : repair.heading().applyTo(reading);
    }

    private boolean isJump(Pose before, Pose after, int from, int to) {
        double step = before.position().distanceTo(after.position());
        return repair.scale() * step > LEAST_JUMP_METRES
                && (repair.scale() * step > IMPOSSIBLE_METRES || step > (JUMP_FACTOR + to - from - 1) * usualStep(to));
    }

    private double usualStep(int around) {
        DoubleStream.Builder steps = DoubleStream.builder();
        for (int to = Math.max(1, around - PACE_KEYFRAMES);
                to <= Math.min(keyframes.size() - 1, around + PACE_KEYFRAMES);
                to++) {
            Pose before = usable(to - 1);
            Pose after = usable(to);
            if (before != null && after != null && to != around) {
                steps.add(before.position().distanceTo(after.position()));
            }
        }
        double[] sorted = steps.build().filter(step -> step > 0).sorted().toArray();
        return sorted.length < 2 ? LEAST_JUMP_METRES / 2 : sorted[sorted.length / 2];
    }
}
