package org.omnibat.device.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.BoxSonar;

/** Raw sockets on loopback, since a well-behaved client cannot send these requests. */
class HttpLimitsTest {
    private static final String OWN = "Host: localhost\r\nAuthorization: Bearer sesame\r\n";
    private static final int CLOSED = 0;

    private final List<Socket> sockets = new ArrayList<>();
    private Rig rig;

    @BeforeEach
    void start(@TempDir Path state) {
        rig = Rig.start(state, BoxSonar.instant(), "http.token = 'sesame'");
    }

    @AfterEach
    void stop() {
        hangUp();
        rig.close();
    }

    @Test
    void onlyTheOwnerCanPing() {
        assertEquals("127.0.0.1", rig.daemon().url().getHost());
        assertEquals(401, ask("POST /api/ping", "Host: localhost\r\n"));
        assertEquals(401, ask("POST /api/ping", OWN.replace("sesame", "sesam")));
        assertEquals(403, ask("POST /api/ping", OWN.replace("localhost", "other.example")));
        assertEquals(403, ask("POST /api/ping", OWN + "Origin: http://other.example\r\n"));
        assertEquals(0, rig.service().status().pings());
        assertEquals(200, ask("POST /api/ping", OWN + "Origin: http://localhost\r\n"));
    }

    @Test
    void thePageNeedsNoTokenAndNothingElseOnTheClassPathIsServed() {
        assertEquals(200, ask("GET /", "Host: localhost\r\n"));
        assertEquals(200, ask("GET /api/openapi.json", "Host: localhost\r\n"));
        assertEquals(404, ask("GET /../../config/omnibat.toml", OWN));
        assertEquals(404, ask("GET /%2e%2e/web/index.html", OWN));
    }

    @Test
    void connectionsAreLimitedAndStalledClientsLoseTheirPlaces() throws Exception {
        Files.write(rig.service().status().survey().resolve("large.bin"), new byte[16 << 20]);
        List<Socket> readers = Stream.generate(() -> send("GET /api/files/survey.zip HTTP/1.1\r\n" + OWN + "\r\n"))
                .limit(4)
                .toList();
        readers.forEach(reader -> assertEquals(200, statusOn(reader)));
        assertEquals(429, ask("GET /api/files/survey.zip", OWN));
        for (int i = 0; i < 12; i++) {
            assertEquals(200, statusOn(send("GET /api/events HTTP/1.1\r\n" + OWN + "\r\n")));
        }
        assertEquals(429, ask("GET /api/events", OWN));
        Socket halfABody = send("POST /api/ping HTTP/1.1\r\n" + OWN + "Content-Length: 9\r\n\r\n{");
        Socket halfAHeader = send("GET /api/status HTTP/1.1\r\nHo");
        for (int i = 0; i < 40; i++) {
            send("");
        }
        assertEquals(CLOSED, ask("GET /api/status", OWN));

        assertEquals(CLOSED, statusOn(halfABody));
        assertEquals(CLOSED, statusOn(halfAHeader));
        Await.until("the stalled downloads are dropped", () -> ask("GET /api/files/survey.zip", OWN) == 200);
    }

    @Test
    void clientsThatHangUpNeverUseUpTheConnections() throws Exception {
        for (int i = 0; i < 100; i++) {
            Socket socket =
                    send("GET /api/" + (i % 2 == 0 ? "map" : "files/survey.zip") + " HTTP/1.1\r\n" + OWN + "\r\n");
            socket.setSoLinger(true, 0);
            socket.close();
        }
        Await.until("most places are free again", () -> {
            hangUp();
            return Stream.generate(() -> statusOn(send("GET /api/status HTTP/1.1\r\n" + OWN + "\r\n")))
                    .limit(46)
                    .allMatch(status -> status == 200);
        });
        assertTrue(rig.service().ping(null).echoes().usable());
    }

    private int ask(String request, String headers) {
        try (Socket socket = send(request + " HTTP/1.1\r\n" + headers + "Connection: close\r\n\r\n")) {
            return statusOn(socket);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Socket send(String text) {
        Socket socket = new Socket();
        sockets.add(socket);
        try {
            socket.setReceiveBufferSize(4096);
            socket.setSoTimeout(60_000);
            socket.connect(new InetSocketAddress(
                    rig.daemon().url().getHost(), rig.daemon().url().getPort()));
            socket.getOutputStream().write(text.getBytes(ISO_8859_1));
            return socket;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int statusOn(Socket socket) {
        try {
            String start = new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), ISO_8859_1);
            return start.isEmpty() ? CLOSED : Integer.parseInt(start.substring("HTTP/1.1 ".length()));
        } catch (SocketException reset) {
            return CLOSED;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private void hangUp() {
        try {
            for (Socket socket : sockets) {
                socket.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
