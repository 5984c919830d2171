package org.omnibat.device.ros;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** Words the rosbridge operations. Where a stamp is null, the bridge fills in its own time. */
final class RosMessages {
    static final long NANOS_PER_SECOND = 1_000_000_000;

    /** 50 poses a second are plenty to interpolate between, and spare a small board the parsing of more. */
    private static final int ODOMETRY_THROTTLE_MILLIS = 20;

    /** rosbridge throttles by sending the oldest message of a queue this deep, so a deeper one would make fast odometry late. */
    private static final int ODOMETRY_QUEUE = 1;

    /** x, y, z, roll, pitch and yaw. */
    private static final int POSE_AXES = 6;

    /** Where x, y and yaw are among them. */
    private static final int[] PLANE_AXES = {0, 1, 5};

    private static final String POSE_TYPE = "geometry_msgs/msg/PoseWithCovarianceStamped";

    /** Inside an array the bridge writes NaN and Infinity bare, which strict JSON does not allow. */
    private static final ObjectMapper LENIENT_JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final Settings.Ros names;

    RosMessages(Settings.Ros names) {
        this.names = names;
    }

    /** What every new connection must say first, since the bridge forgets a client that has left. */
    List<String> greeting() {
        List<String> greeting = new ArrayList<>(List.of(
                latched(operation("advertise", names.mapTopic()))
                        .put("type", "nav_msgs/msg/OccupancyGrid")
                        .toString(),
                operation("advertise", names.poseTopic()).put("type", POSE_TYPE).toString(),
                operation("advertise", names.tfTopic())
                        .put("type", "tf2_msgs/msg/TFMessage")
                        .toString()));
        if (!names.lostTopic().isEmpty()) {
            greeting.add(latched(operation("advertise", names.lostTopic()))
                    .put("type", "std_msgs/msg/Bool")
                    .toString());
        }
        if (!names.initialPoseTopic().isEmpty()) {
            // A hint is sent once, so it must not be dropped; and one from before the connection is out of date.
            ObjectNode subscribe =
                    operation("subscribe", names.initialPoseTopic()).put("type", POSE_TYPE);
            putQos(subscribe, "reliable", "volatile", 1);
            greeting.add(subscribe.toString());
        }
        return greeting;
    }

    /** A best-effort reader hears both kinds of publisher, and a reliable one only its own kind. */
    String subscription() {
        ObjectNode subscribe = operation("subscribe", names.odometryTopic())
                .put("type", "nav_msgs/msg/Odometry")
                .put("throttle_rate", ODOMETRY_THROTTLE_MILLIS);
        putQos(subscribe, "best_effort", "volatile", ODOMETRY_QUEUE);
        return subscribe.toString();
    }

    String unsubscription() {
        return operation("unsubscribe", names.odometryTopic()).toString();
    }

    /** @throws IllegalArgumentException when a message from the bridge is not JSON */
    static JsonNode read(String message) {
        try {
            return LENIENT_JSON.readTree(message);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("it is not JSON", e);
        }
    }

    String grid(GridData grid) {
        // The bridge registers the publisher again with each message, and warns unless that asks for the latch too.
        ObjectNode publish = latched(operation("publish", names.mapTopic()));
        ObjectNode message = withHeader(publish.putObject("msg"), null);
        ObjectNode info = message.putObject("info")
                .put("resolution", grid.resolution())
                .put("width", grid.width())
                .put("height", grid.height());
        info.putObject("map_load_time").put("sec", 0).put("nanosec", 0);
        putPose(info.putObject("origin"), grid.origin());
        message.putPOJO("data", grid.percent());
        return publish.toString();
    }

    /** Empty when the settings name no topic for it. */
    Optional<String> lost(boolean lost) {
        ObjectNode publish = latched(operation("publish", names.lostTopic()));
        publish.putObject("msg").put("data", lost);
        return names.lostTopic().isEmpty() ? Optional.empty() : Optional.of(publish.toString());
    }

    String pose(Estimate estimate) {
        ObjectNode publish = operation("publish", names.poseTopic());
        ObjectNode body =
                withHeader(publish.putObject("msg"), estimate.stampNanos()).putObject("pose");
        putPose(body.putObject("pose"), estimate.pose());
        double[] covariance = new double[POSE_AXES * POSE_AXES];
        covariance[2 * POSE_AXES + 2] = estimate.heightVariance();
        for (int i = 0; i < estimate.covariance().size(); i++) {
            covariance[PLANE_AXES[i / 3] * POSE_AXES + PLANE_AXES[i % 3]] =
                    estimate.covariance().get(i);
        }
        Arrays.stream(covariance).forEach(body.putArray("covariance")::add);
        return publish.toString();
    }

    String transform(Correction correction, long stampNanos) {
        ObjectNode publish = operation("publish", names.tfTopic());
        ObjectNode transform = withHeader(
                        publish.putObject("msg").putArray("transforms").addObject(), stampNanos)
                .put("child_frame_id", names.odomFrame())
                .putObject("transform");
        putVector(transform.putObject("translation"), correction.shift());
        putQuaternion(transform.putObject("rotation"), correction.turn());
        return publish.toString();
    }

    private static ObjectNode operation(String name, String topic) {
        return JsonNodeFactory.instance.objectNode().put("op", name).put("topic", topic);
    }

    /** Older bridges know only {@code latch}; newer ones take a quality of service. */
    private static ObjectNode latched(ObjectNode operation) {
        putQos(operation.put("latch", true), "reliable", "transient_local", 1);
        return operation;
    }

    private static void putQos(ObjectNode operation, String reliability, String durability, int depth) {
        operation
                .putObject("qos")
                .put("durability", durability)
                .put("reliability", reliability)
                .put("history", "keep_last")
                .put("depth", depth);
    }

    private ObjectNode withHeader(ObjectNode message, @Nullable Long stampNanos) {
        ObjectNode header = message.putObject("header").put("frame_id", names.mapFrame());
        if (stampNanos != null) {
            header.putObject("stamp")
                    .put("sec", Math.floorDiv(stampNanos, NANOS_PER_SECOND))
                    .put("nanosec", Math.floorMod(stampNanos, NANOS_PER_SECOND));
        }
        return message;
    }

    private static void putPose(ObjectNode node, Pose pose) {
        putVector(node.putObject("position"), pose.position());
        putQuaternion(node.putObject("orientation"), pose.yaw());
    }

    private static void putVector(ObjectNode node, Vector3 vector) {
        node.put("x", vector.x()).put("y", vector.y()).put("z", vector.z());
    }

    private static void putQuaternion(ObjectNode node, double yaw) {
        node.put("x", 0.0).put("y", 0.0).put("z", Math.sin(yaw / 2)).put("w", Math.cos(yaw / 2));
    }
}
