package org.omnibat.slam.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.Warning;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;

/** Says what was wrong with the odometry, from which ping, and what to mend on the robot. */
public final class OdometryWarnings {
    /** So many steps in a row that the echoes overrule are a fault, and so is one that they move this far. */
    private static final int FEWEST_STEPS = 3;

    private static final double LOST_SHARE = 0.04;

    private static final double JUMP_METRES = 0.35;

    /** Wheels that count this much more than the robot drove, in one step, have spun. */
    private static final double SPIN_METRES = 0.2;

    /** The scale is known once the echoes hold this many keyframes. */
    private static final int FEWEST_FIRM = 30;

    private OdometryWarnings() {}

    public static List<Warning> about(List<Keyframe> keyframes, Estimate estimate) {
        Repair repair = estimate.repair();
        List<Warning> warnings = new ArrayList<>();
        String start = " from "
                + keyframes.stream()
                        .filter(keyframe -> keyframe.odometry() != null)
                        .findFirst()
                        .map(Keyframe::id)
                        .orElse("the start");
        if (repair.heading() == Heading.NEGATED) {
            warnings.add(
                    new Warning(
                            "odometry-sign",
                            "The robot turned one way and its path the other," + start
                                    + ", so y or yaw has the wrong sign. The yaw was negated, and the map may be a mirror image. Make y point left and yaw count counter-clockwise."));
        } else if (repair.heading() == Heading.UNKNOWN) {
            warnings.add(
                    new Warning(
                            "odometry-heading",
                            "The yaw" + start
                                    + " does not turn with the path: it is stuck, or is the w of a quaternion. The positions were used, as of a robot that drives sideways. If the robot turns, send its heading in radians."));
        } else if (repair.heading() != Heading.AS_GIVEN) {
            warnings.add(new Warning(
                    "odometry-heading",
                    "The yaw" + start
                            + (repair.heading() == Heading.DEGREES ? " is in degrees" : " is the z of a quaternion")
                            + ", and was converted. Send it in radians."));
        }
        if (repair.lag() != 0) {
            warnings.add(new Warning(
                    "odometry-lag",
                    String.format(
                            Locale.ROOT,
                            "The poses%s are about %.1f pings %s, and were shifted. Send each ping the pose of its own moment.",
                            start,
                            Math.abs(repair.lag()) * usualPings(keyframes),
                            repair.lag() > 0 ? "late" : "early")));
        }
        double scale = estimate.rescaled().scale();
        double turns = estimate.rescaled().turnScale();
        if (Math.max(Math.abs(scale - 1), Math.abs(turns - 1)) > OdometryModel.USUAL_SCALE_ERROR
                && estimate.firmShare() * keyframes.size() >= FEWEST_FIRM) {
            warnings.add(new Warning(
                    "odometry-scale",
                    String.format(
                            Locale.ROOT,
                            "The robot drove %.2f times as far and turned %.2f times as much as its odometry said%s, which was allowed for. Check the unit, the wheels' radius and the track.",
                            scale,
                            turns,
                            start)));
        }
        Odometer odometer = new Odometer(keyframes, repair.withDiscarded(false), 1);
        Optional<Warning> frozen = frozen(keyframes, odometer);
        frozen.ifPresent(warnings::add);
        if (!repair.discarded()) {
            blanks(keyframes, odometer)
                    .or(() -> jump(keyframes, estimate, odometer))
                    .ifPresent(warnings::add);
        } else if (frozen.isEmpty()) {
            warnings.add(
                    new Warning(
                            "odometry-jump",
                            "The odometry" + start
                                    + " does not fit the echoes, or most pings lack it, so it was left out. Check that it belongs to these pings, and that each has a pose."));
        }
        return warnings;
    }

    /** From one keyframe to the next, in the median. */
    private static int usualPings(List<Keyframe> keyframes) {
        return keyframes.stream().mapToInt(Keyframe::pings).sorted().toArray()[keyframes.size() / 2];
    }

    public static Warning stuckFrom(String ping) {
        return new Warning(
                "odometry-jump",
                "The robot stood still from " + ping
                        + " while its wheels turned. The echoes were believed. Check the wheels' grip, and what the robot was stuck on.");
    }

    /** Readings that are blank from first to last have frozen too. */
    private static Optional<Warning> frozen(List<Keyframe> keyframes, Odometer odometer) {
        boolean isAllBlank = odometer.blanksFrom(0) == keyframes.size() && odometer.startsBlank(0);
        return IntStream.range(1, keyframes.size())
                .filter(keyframe -> isAllBlank || odometer.isFrozenAt(keyframe))
                .boxed()
                .findFirst()
                .map(
                        keyframe -> new Warning(
                                "odometry-frozen",
                                "The position stood still from "
                                        + keyframes.get(keyframe).id()
                                        + " while the echoes moved, so the echoes alone placed the robot. Check the encoders and their driver."));
    }

    private static Optional<Warning> blanks(List<Keyframe> keyframes, Odometer odometer) {
        int real = odometer.blanksFrom(0);
        return real < keyframes.size() && odometer.startsBlank(0)
                ? Optional.of(
                        new Warning(
                                "odometry-jump",
                                "The poses were all zeros from "
                                        + keyframes.get(0).id() + " until "
                                        + keyframes.get(real).id()
                                        + " while the echoes moved, so the echoes alone placed the robot. Wait for the odometry before driving off."))
                : Optional.empty();
    }

    private static Optional<Warning> jump(List<Keyframe> keyframes, Estimate estimate, Odometer odometer) {
        List<Placement> placements = estimate.placements();
        IntPredicate slipped = keyframe -> placements.get(keyframe).overruled() && !odometer.isFrozenAt(keyframe);
        return IntStream.range(1, placements.size())
                .filter(keyframe -> odometer.jumpsAt(keyframe)
                        || lasts(slipped, keyframe, placements.size())
                        || wasMoved(placements, keyframe)
                        || (slipped.test(keyframe) && hasSpun(estimate, odometer, keyframe)))
                .boxed()
                .findFirst()
                .map(
                        keyframe -> new Warning(
                                "odometry-jump",
                                "The odometry and the robot parted at "
                                        + keyframes.get(keyframe).id()
                                        + ": the robot was carried, its wheels spun, or the pose jumped or was reset. The echoes were believed. Check the wheels' grip and the driver."));
    }

    private static boolean hasSpun(Estimate estimate, Odometer odometer, int keyframe) {
        Link link = odometer.linkTo(keyframe);
        return link != null
                && link.from() == keyframe - 1
                && estimate.placements().get(link.from()).firm()
                && link.motion().step().length() > stepTo(estimate.placements(), keyframe) + SPIN_METRES;
    }

    /** Whether the echoes put a keyframe far from the one before, against the odometry. */
    private static boolean wasMoved(List<Placement> placements, int keyframe) {
        return keyframe > 0 && placements.get(keyframe).overruled() && stepTo(placements, keyframe) > JUMP_METRES;
    }

    private static double stepTo(List<Placement> placements, int keyframe) {
        return placements
                .get(keyframe)
                .pose()
                .position()
                .distanceTo(placements.get(keyframe - 1).pose().position());
    }

    /** Whether the echoes alone led the robot through some keyframes. */
    static boolean wasLost(List<Placement> placements, int[] keyframes, Odometer odometer) {
        long unled = Arrays.stream(keyframes)
                .filter(keyframe ->
                        keyframe > 0 && (placements.get(keyframe).overruled() || odometer.isFrozenAt(keyframe)))
                .filter(keyframe -> stepTo(placements, keyframe) > Keyframe.LEAST_STEP_METRES)
                .count();
        return unled >= Math.max(FEWEST_STEPS, LOST_SHARE * keyframes.length)
                || Arrays.stream(keyframes)
                        .anyMatch(keyframe -> wasMoved(placements, keyframe) || odometer.isCutAt(keyframe));
    }

    private static boolean lasts(IntPredicate fault, int from, int size) {
        return from + FEWEST_STEPS <= size
                && IntStream.range(from, from + FEWEST_STEPS).allMatch(fault);
    }
}
