package org.omnibat.device.survey;

import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;

/** Notices odometry that is not in metres and radians. */
final class OdometryUnits {
    /** Indoors no two pings lie this far apart, while steps in centimetres or millimetres mostly do. */
    private static final double LONGEST_STEP_METRES = 5;

    /** Shorter steps are a parked robot's jitter, and point nowhere. */
    private static final double SHORTEST_STEP_METRES = 0.02;

    /** Radians wrap at a full turn, and a file may have rounded it up. */
    private static final double FULL_TURN = 2 * Math.PI + 0.05;

    /** One glitch makes two wild steps and a restart makes one; a wrong unit makes them all along the path. */
    private static final int FEWEST_WILD_STEPS = 3;

    private static final double LEAST_WILD_SHARE = 0.2;

    /** On a scale from 0 to 1, where chance gives about 0.3 over ten steps. */
    private static final double CLEARLY_BETTER_ALIGNED = 0.4;

    private OdometryUnits() {}

    static boolean tooLargeForMetres(List<Pose> poses) {
        double[] steps = moves(poses).mapToDouble(i -> stepLength(poses, i)).toArray();
        return oftenExceed(steps, LONGEST_STEP_METRES);
    }

    /** Radians that are never wrapped also pass a full turn, but they get there smoothly and along with the path. */
    static boolean looksLikeDegrees(List<Pose> poses) {
        if (poses.stream().allMatch(pose -> Math.abs(pose.yaw()) <= FULL_TURN)) {
            return false;
        }
        double[] turns = IntStream.range(1, poses.size())
                .mapToDouble(i -> Math.abs(poses.get(i).yaw() - poses.get(i - 1).yaw()))
                .filter(turn -> turn > 0)
                .toArray();
        return oftenExceed(turns, FULL_TURN)
                || alignment(poses, Math.toRadians(1)) > alignment(poses, 1) + CLEARLY_BETTER_ALIGNED;
    }

    private static boolean oftenExceed(double[] values, double limit) {
        long wild =
                IntStream.range(0, values.length).filter(i -> values[i] > limit).count();
        return wild >= Math.max(FEWEST_WILD_STEPS, LEAST_WILD_SHARE * values.length);
    }

    /** How steadily the robot drives along its heading, forward or backward, from 0 to 1. */
    private static double alignment(List<Pose> poses, double radiansPerUnit) {
        double[] slips = moves(poses)
                .mapToDouble(
                        i -> direction(poses, i) - radiansPerUnit * poses.get(i).yaw())
                .toArray();
        double cos = 0;
        double sin = 0;
        for (double slip : slips) {
            cos += Math.cos(2 * slip);
            sin += Math.sin(2 * slip);
        }
        return Math.hypot(cos, sin) / Math.max(1, slips.length);
    }

    private static IntStream moves(List<Pose> poses) {
        return IntStream.range(1, poses.size()).filter(i -> stepLength(poses, i) > SHORTEST_STEP_METRES);
    }

    private static double stepLength(List<Pose> poses, int to) {
        return poses.get(to).position().distanceTo(poses.get(to - 1).position());
    }

    private static double direction(List<Pose> poses, int to) {
        return Math.atan2(
                poses.get(to).y() - poses.get(to - 1).y(),
                poses.get(to).x() - poses.get(to - 1).x());
    }
}
