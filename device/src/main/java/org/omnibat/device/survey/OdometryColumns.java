package org.omnibat.device.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.omnibat.device.table.Column;
import org.omnibat.device.table.Numbers;

/** What people and programs call the columns of odometry. */
final class OdometryColumns {
    static final Column PING = Column.named("ping", "ping.(id|no|number|name)");

    /** Names of a ping, or in a log mere numbers of its rows. */
    static final Column LABEL = Column.named("file", "file.name|wav|recording", "(way)?point", "name", "id", "index");

    static final Column X = position("x");
    static final Column Y = position("y");
    static final Column Z = position("z");
    static final Column YAW = Column.named(
            "yaw",
            "(field.)?(theta|θ)",
            "heading",
            "th|psi|ψ|phi|φ|angle|orientation|rotation",
            "[\\w.]*(pose|odom|orientation)[\\w.]*(yaw|theta)");

    /** A quaternion's x, y, z and w. */
    static final List<Column> QUATERNION = List.of(quaternion("x"), quaternion("y"), quaternion("z"), quaternion("w"));

    /** When a ROS message was made, which is earlier and steadier than when it was logged. */
    static final Column STAMP = Column.named("stamp", "[\\w.]*header.stamp", "([\\w.]*stamp.)?secs?");

    static final Column STAMP_NANOS = Column.named("nanosec", "([\\w.]*stamp.)?(nanosec|nsec)s?");
    static final Column TIME = Column.named(
            "time",
            "time.stamp",
            "t|ts",
            "date.time|utc|epoch|unix.time|ros.time",
            "elapsed(.time)?|seconds",
            "millis|ms",
            "date");
    static final Column CHILD_FRAME = Column.named("child.frame.id", "[\\w.]*child.frame.id");

    private static final List<String> POSE = List.of("x", "y", "z", "qx", "qy", "qz", "qw");

    /** A quaternion that was printed with two decimals is this near to length 1. */
    private static final double UNIT_TOLERANCE = 0.03;

    private OdometryColumns() {}

    /** The names of the columns in the logs that have no header: TUM's, and those of {@code ros2 topic echo --csv}. */
    static List<String> impliedBy(List<String> cells) {
        if (cells.size() == 1 + POSE.size() && Numbers.isNumber(cells.get(0)) && hasPoseAt(cells, 1)) {
            return names(cells, "time");
        }
        boolean stamped = cells.size() >= 3 + POSE.size()
                && cells.get(0).matches("\\d+")
                && cells.get(1).matches("\\d{1,9}")
                && !Numbers.isNumber(cells.get(2));
        if (stamped && hasPoseAt(cells, 3)) {
            return names(cells, "sec", "nanosec", "frame_id");
        }
        return stamped && hasPoseAt(cells, 4)
                ? names(cells, "sec", "nanosec", "frame_id", "child_frame_id")
                : List.of();
    }

    private static boolean hasPoseAt(List<String> cells, int first) {
        if (cells.size() < first + POSE.size()) {
            return false;
        }
        List<String> pose = cells.subList(first, first + POSE.size());
        double squares = pose.stream()
                .skip(3)
                .mapToDouble(Numbers::parse)
                .map(part -> part * part)
                .sum();
        return pose.stream().allMatch(Numbers::isNumber) && Math.abs(Math.sqrt(squares) - 1) < UNIT_TOLERANCE;
    }

    private static List<String> names(List<String> cells, String... beforePose) {
        List<String> names = new ArrayList<>(List.of(beforePose));
        names.addAll(POSE);
        names.addAll(Collections.nCopies(cells.size() - names.size(), ""));
        return names;
    }

    private static Column position(String axis) {
        return Column.named(
                axis,
                "[\\w.]*(position|translation)." + axis,
                "(field|pos|pose|odom|t|p)." + axis,
                axis + ".(pos|position|coord|coordinate)");
    }

    private static Column quaternion(String part) {
        return Column.named("q." + part, "[\\w.]*(orientation|rotation|quat|quaternion)." + part);
    }
}
