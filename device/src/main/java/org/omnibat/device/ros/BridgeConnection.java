package org.omnibat.device.ros;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One WebSocket to the bridge, used by one thread. Every wait is bounded, and any failure ends the connection. */
final class BridgeConnection implements AutoCloseable {
    /** An odometry message has about 2,000 characters, so anything this long is something else. */
    static final int MAX_MESSAGE_CHARS = 1 << 16;

    /** How many pings the bridge may leave unanswered before it is given up. */
    private static final int PINGS_PER_PATIENCE = 4;

    private final WebSocket socket;
    private final Receiver receiver;
    private final Duration patience;
    private long pingedNanos = System.nanoTime();

    private BridgeConnection(WebSocket socket, Receiver receiver, Duration patience) {
        this.socket = socket;
        this.receiver = receiver;
        this.patience = patience;
    }

    /** Connects, and hands each whole message that arrives to {@code onMessage} on one of the client's threads. */
    static BridgeConnection open(HttpClient client, URI url, Duration patience, Consumer<String> onMessage)
            throws IOException, InterruptedException {
        Receiver receiver = new Receiver(onMessage);
        CompletableFuture<WebSocket> opening =
                client.newWebSocketBuilder().connectTimeout(patience).buildAsync(url, receiver);
        // The client's own timeout comes first, so that no handshake is left to finish unowned.
        return new BridgeConnection(await(opening, patience.multipliedBy(2)), receiver, patience);
    }

    void send(String message) throws IOException, InterruptedException {
        await(socket.sendText(message, true), patience);
    }

    /** Throws once the bridge has gone. A host that loses power closes nothing, so silence counts as gone. */
    void checkAlive() throws IOException, InterruptedException {
        String ending = receiver.ending;
        if (ending != null) {
            throw new IOException(ending);
        }
        long now = System.nanoTime();
        if (now - receiver.heardNanos > patience.toNanos()) {
            throw new IOException("it stopped answering");
        }
        if (now - pingedNanos > patience.toNanos() / PINGS_PER_PATIENCE) {
            pingedNanos = now;
            await(socket.sendPing(ByteBuffer.allocate(0)), patience);
        }
    }

    @Override
    public void close() {
        socket.abort();
    }

    private static WebSocket await(CompletableFuture<WebSocket> step, Duration limit)
            throws IOException, InterruptedException {
        try {
            return step.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            String reason = cause == null ? null : cause.getMessage();
            throw new IOException(reason == null ? "no rosbridge answers there" : reason, e);
        } catch (TimeoutException e) {
            throw new IOException("it stopped taking messages", e);
        }
    }

    /** Joins the parts in which the JDK delivers a message, and notes signs of life and death. */
    private static final class Receiver implements WebSocket.Listener {
        private final Consumer<String> onMessage;
        private final StringBuilder message = new StringBuilder();
        private volatile long heardNanos = System.nanoTime();
        private volatile @Nullable String ending;

        Receiver(Consumer<String> onMessage) {
            this.onMessage = onMessage;
        }

        @Override
        public void onOpen(WebSocket socket) {
            heardFrom(socket);
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
            if (message.length() <= MAX_MESSAGE_CHARS) {
                message.append(part);
            }
            if (last) {
                if (message.length() <= MAX_MESSAGE_CHARS) {
                    onMessage.accept(message.toString());
                }
                message.setLength(0);
            }
            heardFrom(socket);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onPong(WebSocket socket, ByteBuffer payload) {
            heardFrom(socket);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
            ending = "it closed the connection";
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable error) {
            ending = "the connection broke: " + error;
        }

        private void heardFrom(WebSocket socket) {
            heardNanos = System.nanoTime();
            socket.request(1);
        }
    }
}
