package org.omnibat.slam.internal.tracking;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Echoes;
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

    /** It has stopped when the echoes are less alike than this, so many times, while the robot turns by less than this. */
    private static final double MOVED_LIKENESS = 0.6;

    private static final int FEWEST_FROZEN = 3;
    private static final int FEWEST_BLANK = 2;
    private static final double SPOT_TURN_RADIANS = 0.2;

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
        Motion bridge = keyframes.get(to).bridge();
        if (reading != null && bridge != null && to > 0) {
            return new Link(to - 1, to, bridge);
        }
        int refused = 0;
        for (int from = to - 1;
                reading != null && from >= Math.max(0, to - 2 * LONGEST_GAP) && isDriven(from + 1);
                from--) {
            Pose before = usable(from);
            if (before != null
                    && !(from > 0 && isFrozenAt(from) && !standsAt(to) && isJump(before, reading, to - 1, to))) {
                if (!isJump(before, reading, from, to)) {
                    Motion motion = repair.motion(before, reading, roughness);
                    return new Link(from, to, isFrozenAt(to) ? Motion.onward(paceBefore(to), motion.turn()) : motion);
                }
                // Out and straight back is one wild reading. Two refusals mean that the odometry itself has jumped.
                if (++refused > 1) {
                    break;
                }
            }
        }
        return null;
    }

    private boolean isDriven(int keyframe) {
        return keyframes.get(keyframe).continuous() && !isCutAt(keyframe);
    }

    public boolean isCutAt(int keyframe) {
        return repair.cuts().contains(keyframes.get(keyframe));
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

    /** Whether the odometry ran on through a keyframe, and yet says nothing true of the way to it. */
    public boolean failsAt(int keyframe) {
        return isFrozenAt(keyframe) || (usable(keyframe) != null && jumpsAt(keyframe) && linkTo(keyframe) == null);
    }

    /** Whether the position stands still at a keyframe, in a run of them in which the echoes show that the robot drove on. */
    public boolean isFrozenAt(int keyframe) {
        int driven = 0;
        for (int way = -1; way <= 1 && standsAt(keyframe); way += 2) {
            for (int at = keyframe + Math.max(0, way);
                    Math.abs(at - keyframe) <= LONGEST_GAP && standsAt(at);
                    at += way) {
                driven += isUnexplainedAt(at) ? 1 : 0;
            }
        }
        return driven >= FEWEST_FROZEN;
    }

    /** How many keyframes from one on have blank readings. */
    public int blanksFrom(int first) {
        int end = first;
        while (end < keyframes.size() && isBlankAt(end)) {
            end++;
        }
        return end - first;
    }

    private boolean isBlankAt(int keyframe) {
        Pose reading = keyframes.get(keyframe).odometry();
        return reading != null && isBlank(reading);
    }

    /** Whether the readings are blank from a keyframe on, for longer than their lag explains, while the robot drives. */
    public boolean startsBlank(int first) {
        long driven = IntStream.range(first + 1 + (int) Math.ceil(Math.max(0, repair.lag())), first + blanksFrom(first))
                .filter(this::hasChangedAt)
                .count();
        return driven >= FEWEST_BLANK;
    }

    private boolean standsAt(int keyframe) {
        Pose before = given(keyframe - 1);
        Pose after = given(keyframe);
        return before != null && after != null && before.position().distanceTo(after.position()) < FROZEN_METRES;
    }

    /** Whether the echoes changed with no turn on the spot to account for it. */
    private boolean isUnexplainedAt(int keyframe) {
        double turn = Objects.requireNonNull(given(keyframe)).yaw()
                - Objects.requireNonNull(given(keyframe - 1)).yaw();
        return Math.abs(Transform.wrapped(turn)) < SPOT_TURN_RADIANS && hasChangedAt(keyframe);
    }

    private boolean hasChangedAt(int keyframe) {
        Echoes echoes = keyframes.get(keyframe).echoes();
        return echoes.size() > 0 && echoes.likeness(keyframes.get(keyframe - 1).echoes()) < MOVED_LIKENESS;
    }

    /** The usual step before the position froze. */
    private double paceBefore(int keyframe) {
        int moving = keyframe;
        while (standsAt(moving)) {
            moving--;
        }
        return Math.min(LEAST_JUMP_METRES / 2, repair.scale() * usualStep(moving));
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
