package org.omnibat.device.ros;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.device.ros.Samples.ping;
import static org.omnibat.device.ros.Samples.room;
import static org.omnibat.device.ros.Samples.waypoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.Logged;
import org.omnibat.device.service.OdometrySink;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

class RosBridgeTest {
    private static final Pose ODOMETRY = new Pose(1, 0.5, 0, 0.2);
    private static final Waypoint PLACED = waypoint("ping-007", 3, 1, 1.2);

    private final BlockingQueue<Pose> heard = new LinkedBlockingQueue<>();

    @ParameterizedTest
    @ValueSource(strings = {"humble", "jazzy"})
    void everyMessageFitsTheDefinitionOfItsAdvertisedType(String distribution) throws Exception {
        MessageDefinitions definitions = new MessageDefinitions(distribution);
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "");
                AutoCloseable unused = server.streamOdometry(ODOMETRY, 500)) {
            bridge.mapChanged(Samples.emptyMap());
            server.next("publish", "/map");
            feedOdometry(server);
            bridge.pinged(ping(ODOMETRY, PLACED));
            server.next("publish", "/omnibat/pose");
            bridge.mapChanged(room(PLACED));
            server.next("publish", "/map");
            server.next("publish", "/tf");

            Map<String, String> types = new HashMap<>();
            for (JsonNode message : server.everything) {
                String topic = message.get("topic").asText();
                if (message.get("op").asText().equals("publish")) {
                    assertEquals(List.of(), definitions.mismatches(message.get("msg"), types.get(topic)), topic);
                } else if (message.has("type")) {
                    types.put(topic, message.get("type").asText());
                }
            }
            JsonNode sample = LoopbackBridge.parse(Samples.odometry("/odom", ODOMETRY, 1));
            assertEquals(List.of(), definitions.mismatches(sample.get("msg"), types.get("/odom")));
        }
    }

    @Test
    void theDefinitionsCatchAWrongMessage() {
        ObjectNode header = (ObjectNode) LoopbackBridge.parse("{\"seq\": 1, \"stamp\": {\"sec\": 1.5}}");
        assertEquals(
                List.of(
                        "msg.seq is not in std_msgs/Header",
                        "msg.stamp.sec is not a int32",
                        "msg.stamp.nanosec is missing",
                        "msg.frame_id is missing"),
                new MessageDefinitions("jazzy").mismatches(header, "std_msgs/msg/Header"));
    }

    @Test
    void theGridIsLatchedAndLiesWhereTheRoomDoes() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "map_topic = '/bat/map'\nmap_frame = 'room'")) {
            bridge.mapChanged(room(PLACED));
            JsonNode advertisement = server.next("advertise", "/bat/map");
            assertTrue(advertisement.get("latch").asBoolean());
            assertEquals("transient_local", advertisement.at("/qos/durability").asText());
            JsonNode grid = server.next("publish", "/bat/map").get("msg");
            assertEquals("room", grid.at("/header/frame_id").asText());
            assertEquals(0, occupancyAt(grid, 3.01, 1.01));
            assertEquals(-1, occupancyAt(grid, 0.9, 1.7));
            assertEquals(100, occupancyAt(grid, 1.01, 1.01));
        }
    }

    @Test
    void aVastMapIsSentWithCoarserCellsAndKeepsItsWalls() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            bridge.mapChanged(room(PLACED, waypoint("far away", 90, 90, 0.0)));
            JsonNode grid = server.next("publish", "/map").get("msg");
            assertTrue(grid.get("data").size() < 1_000_000);
            assertEquals(100, occupancyAt(grid, 1.01, 1.01));
            assertEquals(-1, occupancyAt(grid, 0.9, 1.7));
        }
    }

    @Test
    void theTransformTakesOdometryToTheMapAndFollowsRevisions() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "odom_frame = 'wheels'");
                AutoCloseable unused = server.streamOdometry(ODOMETRY, 500)) {
            bridge.pinged(ping(ODOMETRY, PLACED));
            JsonNode first = server.next("publish", "/tf");
            assertEquals("map", first.at("/msg/transforms/0/header/frame_id").asText());
            assertEquals("wheels", first.at("/msg/transforms/0/child_frame_id").asText());
            assertTrue(leadsTo(first, PLACED));

            Waypoint revised = waypoint(PLACED.id(), 3.1, 0.9, -2.5);
            bridge.mapChanged(room(revised));
            server.next("publish", "/tf", message -> leadsTo(message, revised));

            bridge.mapChanged(Samples.emptyMap());
            server.next("publish", "/tf", message -> leadsTo(message, waypoint("unmoved", 1, 0.5, 0.2)));
        }
    }

    @Test
    void theTransformAndThePoseAreThoseOfTheAxleNotOfTheDevice() throws Exception {
        Vector3 mount = new Vector3(0.2, -0.05, 0);
        Vector3 axle = PLACED.position().minus(mount.turned(PLACED.yaw()));
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "");
                AutoCloseable unused = server.streamOdometry(ODOMETRY, 500)) {
            bridge.mapChanged(Samples.mountedAt(mount, PLACED));
            bridge.pinged(ping(ODOMETRY, PLACED));
            JsonNode position = server.next("publish", "/omnibat/pose").at("/msg/pose/pose/position");
            assertEquals(axle.x(), position.get("x").asDouble(), 1e-9);
            assertEquals(axle.y(), position.get("y").asDouble(), 1e-9);
            assertTrue(leadsTo(server.next("publish", "/tf"), waypoint("axle", axle.x(), axle.y(), PLACED.yaw())));
        }
    }

    @Test
    void aGridThatHasNotChangedIsNotSentAgain() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            bridge.mapChanged(room(PLACED));
            JsonNode first = server.next("publish", "/map");
            bridge.mapChanged(room(PLACED));
            for (int round = 0; round < 2; round++) {
                bridge.pinged(ping(ODOMETRY, PLACED));
                server.next("publish", "/omnibat/pose");
            }
            assertEquals(1, server.everything.stream().filter(first::equals).count());
        }
    }

    @Test
    void absentOdometryIsNamedAndAskedForAgainAndTheBridgesErrorIsPassedOn() throws Exception {
        try (Logged logged = new Logged();
                LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            assertEquals(
                    "best_effort",
                    server.next("subscribe", "/odom").at("/qos/reliability").asText());
            server.broadcast("{\"op\": \"status\", \"level\": \"error\", \"msg\": \"subscribe: wrong\\ntype\"}");
            server.next("unsubscribe", "/odom");
            server.next("subscribe", "/odom");
            assertEquals(List.of("ros-bridge-error", "ros-no-odometry"), kindsOfWarning(bridge));
            assertEquals(1, logged.linesWith("no odometry arrives on /odom").size());
            assertEquals(1, logged.linesWith("subscribe: wrong type").size());
            feedOdometry(server);
            assertEquals(List.of("ros-bridge-error"), kindsOfWarning(bridge));
        }
    }

    /** A simulated robot's clock starts near zero, while the bridge would stamp with the date. */
    @Test
    void aRealTf2BufferCanUseTheTransformsBeforeAndAfterAGapInSimulatedTime() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            bridge.mapChanged(Samples.emptyMap());
            server.next("publish", "/map");
            bridge.pinged(ping(ODOMETRY, PLACED));
            try (AutoCloseable unused = server.streamOdometry(ODOMETRY, 50)) {
                server.next("publish", "/tf");
            }
            server.next("unsubscribe", "/odom");
            try (AutoCloseable unused = server.streamOdometry(ODOMETRY, 54)) {
                server.next("publish", "/tf");
            }
            Vector3 shift = PLACED.position().minus(ODOMETRY.position().turned(PLACED.yaw() - ODOMETRY.yaw()));
            assertEquals(0, Tf2.mapToOdomAt(54, server.everything).distanceTo(shift), 1e-9);
        }
    }

    @Test
    void thePoseCarriesItsCovarianceAndTheRobotsTime() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            server.next("subscribe", "/odom");
            feedOdometry(server);
            bridge.pinged(ping(ODOMETRY, PLACED));
            JsonNode message = server.next("publish", "/omnibat/pose").get("msg");
            assertEquals(3, message.at("/pose/pose/position/x").asDouble());
            assertEquals(1.2, yaw(message.at("/pose/pose/orientation")), 1e-12);
            assertEquals(0.0004, message.at("/pose/covariance/7").asDouble(), 1e-12);
            assertEquals(0, message.at("/pose/covariance/1").asDouble());
            assertTrue(message.at("/pose/covariance/35").asDouble() > 0);
            assertEquals(500, message.at("/header/stamp/sec").asInt(), 3);
        }
    }

    @Test
    void aMapWithoutOdometryGivesAPoseButNoTransform() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge bridge = connect(server.getPort(), "")) {
            server.next("subscribe", "/odom");
            feedOdometry(server);
            Waypoint free = waypoint("ping-000", 3, 1, null);
            bridge.mapChanged(room(free));
            bridge.pinged(ping(null, free));
            JsonNode pose = server.next("publish", "/omnibat/pose");
            assertTrue(pose.at("/msg/pose/covariance/35").asDouble() > 3);
            assertFalse(server.everything.stream()
                    .anyMatch(message -> message.at("/msg").has("transforms")));
        }
    }

    @Test
    void badMessagesAreSkippedAndTheConnectionKept() throws Exception {
        try (LoopbackBridge server = new LoopbackBridge(0);
                RosBridge unused = connect(server.getPort(), "")) {
            server.next("subscribe", "/odom");
            String other = Samples.odometry("/odom", new Pose(9, 9, 0, 0), 1);
            server.broadcast("not JSON");
            server.broadcast(other.replace("/odom", "/other"));
            server.broadcast(other.replace("\"x\": 9.0", "\"x\": null"));
            server.broadcast(other + " ".repeat(BridgeConnection.MAX_MESSAGE_CHARS));
            server.broadcast(new byte[] {1, 2, 3});
            feedOdometry(server);
        }
    }

    @Test
    void waitsForAnAbsentBridgeAndTellsARestartedOneEverythingAgain() throws Exception {
        LoopbackBridge first = new LoopbackBridge(0);
        int port = first.getPort();
        try (RosBridge bridge = connect(port, "")) {
            try (first) {
                bridge.mapChanged(room(PLACED));
                first.next("publish", "/map");
            }
            assertNeverWaits(bridge);
            try (LoopbackBridge second = new LoopbackBridge(port)) {
                second.next("advertise", "/map");
                second.next("subscribe", "/odom");
                second.next("publish", "/map");
                feedOdometry(second);
            }
        }
    }

    @Test
    void aBridgeThatNeverReadsStallsNothingAndIsGivenUp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                RosBridge bridge = RosBridge.start(
                        settings(server.getLocalPort(), ""), sink(), hint -> {}, Duration.ofMillis(500))) {
            server.setSoTimeout(LoopbackBridge.WAIT_SECONDS * 1000);
            try (Socket deaf = server.accept()) {
                shakeHands(deaf);
                assertNeverWaits(bridge);
                server.accept().close();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"ws://127.0.0.1:port", "ws://127.0.0.1:99999", "ws://127.0.0.1/#part", "ws:///path"})
    void aUrlThatCannotWorkIsRefusedByName(String url) {
        InputException refusal = assertThrows(
                InputException.class,
                () -> RosBridge.start(
                        Settings.parse("ros.url = '" + url + "'", "test").ros(), sink(), hint -> {}));
        assertTrue(refusal.getMessage().contains("ros.url"));
    }

    /** A single call that waited for the bridge would outlast the limit, as would a queue that had to drain. */
    private static void assertNeverWaits(RosBridge bridge) {
        RoomMap map = room(PLACED);
        assertTimeoutPreemptively(Duration.ofSeconds(9), () -> {
            for (int i = 0; i < 20_000; i++) {
                bridge.pinged(ping(ODOMETRY, PLACED));
                bridge.mapChanged(map);
            }
        });
    }

    private static List<String> kindsOfWarning(RosBridge bridge) {
        return bridge.warnings().stream().map(Warning::kind).sorted().toList();
    }

    private void feedOdometry(LoopbackBridge server) throws InterruptedException {
        server.broadcast(Samples.odometry("/odom", ODOMETRY, 500));
        Pose pose = heard.poll(LoopbackBridge.WAIT_SECONDS, TimeUnit.SECONDS);
        assertEquals(ODOMETRY.position(), pose.position());
        assertEquals(ODOMETRY.yaw(), pose.yaw(), 1e-12);
    }

    private static void shakeHands(Socket socket) throws Exception {
        String header = "Sec-WebSocket-Key:";
        String key = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII))
                .lines()
                .filter(line -> line.startsWith(header))
                .findFirst()
                .orElseThrow(IOException::new)
                .substring(header.length())
                .trim();
        byte[] digest = MessageDigest.getInstance("SHA-1")
                .digest((key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").getBytes(StandardCharsets.US_ASCII));
        String answer = "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
                + "Sec-WebSocket-Accept: " + Base64.getEncoder().encodeToString(digest) + "\r\n\r\n";
        socket.getOutputStream().write(answer.getBytes(StandardCharsets.US_ASCII));
    }

    private static boolean leadsTo(JsonNode message, Waypoint expected) {
        JsonNode transform = message.at("/msg/transforms/0/transform");
        double turn = yaw(transform.get("rotation"));
        Vector3 shift = new Vector3(
                transform.at("/translation/x").asDouble(),
                transform.at("/translation/y").asDouble(),
                transform.at("/translation/z").asDouble());
        return ODOMETRY.position().turned(turn).plus(shift).distanceTo(expected.position()) < 1e-9
                && Math.abs(ODOMETRY.yaw() + turn - expected.yaw()) < 1e-9;
    }

    private static double yaw(JsonNode quaternion) {
        return 2
                * Math.atan2(quaternion.get("z").asDouble(), quaternion.get("w").asDouble());
    }

    static int occupancyAt(JsonNode grid, double x, double y) {
        double resolution = grid.at("/info/resolution").asDouble();
        int column = (int) ((x - grid.at("/info/origin/position/x").asDouble()) / resolution);
        int row = (int) ((y - grid.at("/info/origin/position/y").asDouble()) / resolution);
        return grid.get("data")
                .get(row * grid.at("/info/width").asInt() + column)
                .asInt();
    }

    private RosBridge connect(int port, String moreSettings) {
        return RosBridge.start(settings(port, moreSettings), sink(), hint -> {});
    }

    private static Settings.Ros settings(int port, String more) {
        return Settings.parse("[ros]\nurl = 'ws://127.0.0.1:" + port + "'\n" + more, "test")
                .ros();
    }

    private OdometrySink sink() {
        return (pose, nanos) -> heard.add(pose);
    }
}
