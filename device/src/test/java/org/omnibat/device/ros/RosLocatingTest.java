package org.omnibat.device.ros;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Await;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.PingResult;
import org.omnibat.slam.Location;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/** What ROS is told while the robot is located in a saved map, and the hints that it gives. */
class RosLocatingTest {
    private static final Pose ODOMETRY = new Pose(1, 0, 0, 0);

    /** Facing along y, with the device 20 cm ahead of the axle, which is thus at (3, 1). */
    private static final Location FOUND = new Location(
            "heard-7",
            new Pose(3, 1.2, 0, Math.PI / 2),
            List.of(4e-4, 1e-4, 0.0, 1e-4, 9e-4, 0.0, 0.0, 0.0, 0.01),
            new Vector3(0.2, 0, 0));

    private final BlockingQueue<Hint> hints = new LinkedBlockingQueue<>();

    @Test
    void theTransformAndThePoseAreTheRobotsAndStopWhileItIsLost() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server);
                AutoCloseable unused = server.streamOdometry(ODOMETRY, 500)) {
            bridge.modeChanged(Mode.LOCATING, true);
            awaitLost(server, true);
            bridge.mapChanged(Samples.room());
            server.next("publish", "/map");
            assertNoTransformFrom(0, server, bridge);

            bridge.modeChanged(Mode.LOCATING, false);
            bridge.pinged(located());
            JsonNode pose = server.next("publish", "/omnibat/pose").at("/msg/pose");
            assertEquals(1, pose.at("/pose/position/y").asDouble(), 1e-9);
            assertEquals(4e-4 + 0.2 * 0.2 * 0.01, pose.at("/covariance/0").asDouble(), 1e-12);
            assertEquals(1e-4, pose.at("/covariance/1").asDouble(), 1e-12);
            assertEquals(0.2 * 0.01, pose.at("/covariance/5").asDouble(), 1e-12);
            assertEquals(0.01, pose.at("/covariance/35").asDouble(), 1e-12);
            JsonNode shift = server.next("publish", "/tf").at("/msg/transforms/0/transform/translation");
            assertEquals(3, shift.get("x").asDouble(), 1e-9);
            assertEquals(0, shift.get("y").asDouble(), 1e-9);
            assertFalse(sent(server, 0, "/omnibat/lost").get(1).at("/msg/data").asBoolean());

            bridge.modeChanged(Mode.LOCATING, true);
            JsonNode lost = awaitLost(server, true);
            assertEquals(List.of(), new MessageDefinitions("jazzy").mismatches(lost.get("msg"), "std_msgs/msg/Bool"));
            assertNoTransformFrom(server.everything.lastIndexOf(lost), server, bridge);
        }
    }

    @Test
    void anInitialPoseIsAHintUnlessItIsInAnotherFrame() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server)) {
            String type = server.next("subscribe", "/initialpose").get("type").asText();
            ObjectNode message =
                    (ObjectNode) LoopbackBridge.parse(Samples.odometry("/initialpose", new Pose(2, 1, 0, 0.5), 9));
            ((ObjectNode) message.get("msg")).remove(List.of("twist", "child_frame_id"));
            ((ArrayNode) message.at("/msg/pose/covariance")).set(0, 0.04);
            assertEquals(List.of(), new MessageDefinitions("humble").mismatches(message.get("msg"), type));

            server.broadcast(message.toString());
            Await.until(
                    "it warns",
                    () -> bridge.warnings().stream()
                            .anyMatch(warning -> warning.kind().equals("ros-unusable-hint")));
            assertTrue(hints.isEmpty());

            ((ObjectNode) message.at("/msg/header")).put("frame_id", "map");
            server.broadcast(message.toString());
            Hint hint = Objects.requireNonNull(hints.poll(LoopbackBridge.WAIT_SECONDS, TimeUnit.SECONDS));
            assertEquals(new Vector3(2, 1, 0), hint.pose().position());
            assertEquals(0.5, hint.pose().yaw(), 1e-9);
            assertEquals(0.2, hint.sigmaMetres(), 1e-9);
            assertEquals(Hint.USUAL_RADIANS, hint.sigmaRadians());

            ((ObjectNode) message.at("/msg/header")).put("frame_id", "/map");
            server.broadcast(message.toString().replace("[0.04,", "[NaN,"));
            assertEquals(
                    new Hint(hint.pose(), Hint.USUAL_METRES, Hint.USUAL_RADIANS),
                    hints.poll(LoopbackBridge.WAIT_SECONDS, TimeUnit.SECONDS));
        }
    }

    @Test
    void theGridOfATypedPlanHasItsWallsWithTheDoorwayOpen() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server)) {
            bridge.modeChanged(Mode.LOCATING, true);
            bridge.mapChanged(SavedMap.read(Path.of("../docs/examples/plan.json"), warning -> {})
                    .map());
            JsonNode grid = server.next("publish", "/map").get("msg");
            assertEquals(100, RosBridgeTest.occupancyAt(grid, 4.61, 2));
            assertNotEquals(100, RosBridgeTest.occupancyAt(grid, 4.61, 1));
        }
    }

    /** Each new grid shows that the client has been round its loop again. */
    private static void assertNoTransformFrom(int message, LoopbackBridge server, RosBridge bridge)
            throws InterruptedException {
        for (int round = 1; round <= 3; round++) {
            bridge.mapChanged(Samples.room(Samples.waypoint("old", 9 + round, 1, 0.0)));
            server.next("publish", "/map");
        }
        assertEquals(List.of(), sent(server, message, "/tf"));
    }

    private static List<JsonNode> sent(LoopbackBridge server, int from, String topic) {
        return server.everything.stream()
                .skip(from)
                .filter(message ->
                        message.has("msg") && message.get("topic").asText().equals(topic))
                .toList();
    }

    private static JsonNode awaitLost(LoopbackBridge server, boolean lost) throws InterruptedException {
        return server.next(
                "publish", "/omnibat/lost", message -> message.at("/msg/data").asBoolean() == lost);
    }

    private static PingResult located() {
        PingResult ping = Samples.ping(ODOMETRY, Samples.waypoint(FOUND.id(), 3, 1.2, Math.PI / 2));
        return new PingResult(ping.id(), 7, ping.sweptAtNanos(), ping.echoes(), ODOMETRY, ping.waypoint(), FOUND);
    }

    private RosBridge connect(LoopbackBridge server) {
        Settings settings = Settings.parse("ros.url = 'ws://127.0.0.1:" + server.getPort() + "'", "test");
        return RosBridge.start(settings.ros(), (pose, nanos) -> {}, hints::add);
    }
}
