package org.omnibat.device.ros;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.java_websocket.WebSocket;
import org.java_websocket.handshake.ClientHandshake;
import org.java_websocket.server.WebSocketServer;
import org.omnibat.slam.Pose;

/** A WebSocket server on loopback that stands where rosbridge would, and keeps what it is sent. */
final class LoopbackBridge extends WebSocketServer implements AutoCloseable {
    static final int WAIT_SECONDS = 30;
    private static final ObjectMapper JSON = new ObjectMapper();

    final List<JsonNode> everything = new CopyOnWriteArrayList<>();
    private final BlockingQueue<JsonNode> unread = new LinkedBlockingQueue<>();
    private final CountDownLatch listening = new CountDownLatch(1);

    /** Port 0 takes any free one. */
    LoopbackBridge(int port) throws InterruptedException {
        super(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1);
        setReuseAddr(true);
        start();
        assertTrue(listening.await(WAIT_SECONDS, TimeUnit.SECONDS));
    }

    JsonNode next(String operation, String topic) throws InterruptedException {
        return next(operation, topic, message -> true);
    }

    /** Skips ahead to the next message of that kind that passes {@code test}. */
    JsonNode next(String operation, String topic, Predicate<JsonNode> test) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(WAIT_SECONDS);
        while (true) {
            JsonNode message = unread.poll(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            assertNotNull(message, "no fitting " + operation + " on " + topic);
            if (message.path("op").asText().equals(operation)
                    && message.path("topic").asText().equals(topic)
                    && test.test(message)) {
                return message;
            }
        }
    }

    /** Publishes a pose on /odom at 20 Hz until closed, with stamps that count up from {@code seconds}. */
    AutoCloseable streamOdometry(Pose pose, long seconds) {
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        AtomicLong nanos = new AtomicLong();
        String message = Samples.odometry("/odom", pose, seconds);
        Runnable publish =
                () -> broadcast(message.replace("\"nanosec\": 5", "\"nanosec\": " + nanos.addAndGet(100_000)));
        Future<?> ticks = timer.scheduleAtFixedRate(publish, 0, 50, TimeUnit.MILLISECONDS);
        return () -> {
            ticks.cancel(false);
            timer.shutdown();
        };
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void onStart() {
        listening.countDown();
    }

    @Override
    public void onMessage(WebSocket client, String text) {
        JsonNode message = parse(text);
        everything.add(message);
        unread.add(message);
    }

    @Override
    public void onOpen(WebSocket client, ClientHandshake handshake) {}

    @Override
    public void onClose(WebSocket client, int code, String reason, boolean remote) {}

    @Override
    public void onError(WebSocket client, Exception error) {}

    @Override
    public void close() throws InterruptedException {
        stop(1000);
    }
}
