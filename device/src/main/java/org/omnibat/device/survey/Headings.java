package org.omnibat.device.survey;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Pose;

/** Gives odometry that has only positions the headings of a robot that drives forwards. */
final class Headings {
    /** Over a shorter way, the jitter of the positions would set the direction. */
    private static final double BASELINE_METRES = 0.05;

    private Headings() {}

    /** Each heading is that of the line from a little before its position to a little after it. */
    static List<Pose> alongTravel(List<Pose> poses) {
        List<Pose> marks = new ArrayList<>();
        int[] markOf = new int[poses.size()];
        for (int i = 0; i < poses.size(); i++) {
            if (marks.isEmpty() || apart(marks.get(marks.size() - 1), poses.get(i))) {
                marks.add(poses.get(i));
            }
            markOf[i] = marks.size() - 1;
        }
        List<Pose> headed = new ArrayList<>();
        for (int i = 0; i < poses.size(); i++) {
            Pose before = marks.get(Math.max(0, markOf[i] - 1));
            Pose after = marks.get(Math.min(marks.size() - 1, markOf[i] + 1));
            Pose pose = poses.get(i);
            headed.add(
                    new Pose(pose.x(), pose.y(), pose.z(), Math.atan2(after.y() - before.y(), after.x() - before.x())));
        }
        return headed;
    }

    private static boolean apart(Pose a, Pose b) {
        return Math.hypot(a.x() - b.x(), a.y() - b.y()) >= BASELINE_METRES;
    }
}
