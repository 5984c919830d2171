package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.Warning;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.Repair;

/** Says what was wrong with the odometry, from which ping, and what to mend on the robot. */
final class OdometryWarnings {
    /** Worn wheels and a soft floor account for an error of scale up to this. */
    static final double USUAL_SCALE_ERROR = 0.07;

    /** So many steps in a row that the echoes overrule are a fault, and so is one that they move this far. */
    private static final int FEWEST_STEPS = 3;

    private static final double LOST_SHARE = 0.04;

    private static final double JUMP_METRES = 0.35;

    /** The scale is known once the echoes hold this many keyframes. */
    private static final int FEWEST_FIRM = 30;

    private OdometryWarnings() {}

    static List<Warning> about(List<Keyframe> keyframes, Estimate estimate) {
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
                            Math.abs(repair.lag()),
                            repair.lag() > 0 ? "late" : "early")));
        }
        double scale = estimate.rescaled().scale();
        double turns = estimate.rescaled().turnScale();
        if (Math.max(Math.abs(scale - 1), Math.abs(turns - 1)) > USUAL_SCALE_ERROR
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
        if (repair.discarded()) {
            warnings.add(new Warning(
                    "odometry-jump",
                    "The odometry" + start
                            + " does not fit the echoes, and was left out. Check that it belongs to these pings."));
        } else {
            addSlips(keyframes, estimate, warnings);
        }
        return warnings;
    }

    static Warning stuckFrom(String ping) {
        return new Warning(
                "odometry-jump",
                "The robot stood still from " + ping
                        + " while its wheels turned. The echoes were believed. Check the wheels' grip, and what the robot was stuck on.");
    }

    private static void addSlips(List<Keyframe> keyframes, Estimate estimate, List<Warning> warnings) {
        Odometer odometer = new Odometer(keyframes, estimate.repair(), 1);
        List<Placement> placements = estimate.placements();
        IntPredicate slipped = keyframe -> placements.get(keyframe).overruled() && !odometer.isFrozenAt(keyframe);
        IntStream.range(1, placements.size())
                .filter(odometer::isFrozenAt)
                .findFirst()
                .ifPresent(
                        keyframe -> warnings.add(
                                new Warning(
                                        "odometry-frozen",
                                        "The position stood still from "
                                                + keyframes.get(keyframe).id()
                                                + " while the echoes moved, so the echoes alone placed the robot. Check the encoders and their driver.")));
        IntStream.range(1, placements.size())
                .filter(keyframe -> odometer.jumpsAt(keyframe)
                        || lasts(slipped, keyframe, placements.size())
                        || wasMoved(placements, keyframe))
                .findFirst()
                .ifPresent(
                        keyframe -> warnings.add(
                                new Warning(
                                        "odometry-jump",
                                        "The odometry and the robot parted at "
                                                + keyframes.get(keyframe).id()
                                                + ": the robot was carried, its wheels spun, or the pose jumped or was reset. The echoes were believed. Check the wheels' grip and the driver.")));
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
                .filter(keyframe -> stepTo(placements, keyframe) > Pilot.LEAST_STEP_METRES)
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
