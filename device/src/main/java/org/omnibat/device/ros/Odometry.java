package org.omnibat.device.ros;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import org.omnibat.slam.Pose;

/**
 * What omnibat uses of a {@code nav_msgs/Odometry} message. A {@code PoseWithCovarianceStamped} has the same fields.
 *
 * @param stampNanos when the pose held, on the robot's ROS clock
 * @param frame the frame that the pose is given in
 */
record Odometry(Pose pose, long stampNanos, String frame) {
    /**
     * Reads a message from the bridge. It is empty when the message is about something other than {@code topic}.
     *
     * @throws IllegalArgumentException when the message holds no usable pose
     */
    static Optional<Odometry> from(JsonNode root, String topic) {
        if (!root.path("op").asText().equals("publish")
                || !root.path("topic").asText().equals(topic)) {
            return Optional.empty();
        }
        JsonNode body = root.path("msg");
        Pose pose = new Pose(
                number(body, "/pose/pose/position/x"),
                number(body, "/pose/pose/position/y"),
                number(body, "/pose/pose/position/z"),
                yaw(body));
        long stampNanos = Math.round(number(body, "/header/stamp/sec")) * RosMessages.NANOS_PER_SECOND
                + Math.round(number(body, "/header/stamp/nanosec"));
        return Optional.of(
                new Odometry(pose, stampNanos, body.at("/header/frame_id").asText()));
    }

    /** As in tf2, a leading slash is no part of a frame's name. A pose that names no frame is taken on trust. */
    boolean isIn(String wanted) {
        return frame.isEmpty() || frame.replaceFirst("^/", "").equals(wanted.replaceFirst("^/", ""));
    }

    /** The heading of the body's x axis, in a form that holds for a quaternion of any length. */
    private static double yaw(JsonNode body) {
        double x = number(body, "/pose/pose/orientation/x");
        double y = number(body, "/pose/pose/orientation/y");
        double z = number(body, "/pose/pose/orientation/z");
        double w = number(body, "/pose/pose/orientation/w");
        if (x * x + y * y + z * z + w * w == 0) {
            throw new IllegalArgumentException("its orientation is all zeros");
        }
        return Math.atan2(2 * (w * z + x * y), w * w + x * x - y * y - z * z);
    }

    /** The bridge writes a field that is NaN or infinite as null, which must not be taken for 0. */
    private static double number(JsonNode body, String pointer) {
        JsonNode value = body.at(pointer);
        if (!value.isNumber() || !Double.isFinite(value.doubleValue())) {
            throw new IllegalArgumentException(pointer.substring(1).replace('/', '.') + " is not a number");
        }
        return value.doubleValue();
    }
}
