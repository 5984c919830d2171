package org.omnibat.device.http;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.Threads;

/** Serves an {@link Api} on the JDK's HTTP server, within limits that keep a small board safe from its clients. */
public final class WebServer implements AutoCloseable {
    /** A browser opens six; this leaves room for several, and for the robot. Each busy one has a thread. */
    static final int MOST_CONNECTIONS = 48;

    /** The time in which a client must send its whole request, or take each piece of the answer. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final Map<String, String> SAFETY_HEADERS = Map.of(
            "Content-Security-Policy", "default-src 'self'; img-src 'self' data: blob:; frame-ancestors 'none'",
            "X-Content-Type-Options", "nosniff",
            "Cache-Control", "no-store");

    // The JDK's server has no other way to be configured, and reads these once.
    static {
        System.setProperty("jdk.httpserver.maxConnections", Integer.toString(MOST_CONNECTIONS));
        System.setProperty("sun.net.httpserver.maxReqTime", Long.toString(PATIENCE.toSeconds()));
        System.setProperty("sun.net.httpserver.maxReqHeaderSize", "32768");
        System.setProperty("sun.net.httpserver.clockTick", "1000");
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final Router router;
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("http"));
    private final ScheduledThreadPoolExecutor alarms = new ScheduledThreadPoolExecutor(1, Threads.named("http-alarm"));

    private WebServer(HttpServer server, Router router) {
        this.server = server;
        this.router = router;
    }

    /** Throws the {@link InputException} that an unknown address or a missing token would give at the start. */
    public static void check(Settings.Http settings) {
        Guard.requireTokenOffLoopback(settings, addressOf(settings));
    }

    /** Begins to listen. An address that cannot be used, or lacks its token, is an {@link InputException}. */
    public static WebServer start(Settings.Http settings, Api api) {
        InetAddress address = addressOf(settings);
        Router router = new Router(new Guard(settings, address, machineName()), api);
        WebServer web = new WebServer(bind(new InetSocketAddress(address, settings.port())), router);
        web.alarms.setRemoveOnCancelPolicy(true);
        web.server.createContext("/", web::handle);
        web.server.setExecutor(web.threads);
        web.server.start();
        return web;
    }

    /** Where a browser on this machine finds the page. */
    public URI url() {
        InetAddress address = server.getAddress().getAddress();
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        boolean isLocal =
                address.isAnyLocalAddress() || (address instanceof Inet6Address && address.isLoopbackAddress());
        return URI.create("http://" + (isLocal ? "localhost" : host) + ":"
                + server.getAddress().getPort() + "/");
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        alarms.shutdownNow();
    }

    /** A failure must leave this method as an exception: only then does the server free the connection's place. */
    private void handle(HttpExchange exchange) throws IOException {
        Reply reply = router.answer(exchange);
        try {
            send(reply, exchange);
        } finally {
            reply.release().run();
        }
    }

    private void send(Reply reply, HttpExchange exchange) throws IOException {
        SAFETY_HEADERS.forEach(exchange.getResponseHeaders()::set);
        reply.headers().forEach(exchange.getResponseHeaders()::set);
        ImpatientStream client = new ImpatientStream(exchange.getResponseBody(), alarms, PATIENCE);
        if (exchange.getRequestMethod().equals("HEAD")) {
            client.inTime(() -> exchange.sendResponseHeaders(reply.status(), -1));
            return;
        }
        client.inTime(() -> exchange.sendResponseHeaders(reply.status(), reply.length()));
        OutputStream out = new BufferedOutputStream(client);
        reply.content().writeTo(out);
        out.close();
    }

    private static InetAddress addressOf(Settings.Http settings) {
        try {
            return InetAddress.getByName(settings.address());
        } catch (UnknownHostException unknown) {
            String address = InputException.quote(settings.address());
            throw new InputException("http.address = " + address + " is no address; try \"127.0.0.1\"", unknown);
        }
    }

    private static HttpServer bind(InetSocketAddress address) {
        try {
            return HttpServer.create(address, 0);
        } catch (IOException failure) {
            throw new InputException(
                    "cannot listen on " + address.getHostString() + " port " + address.getPort() + ": "
                            + failure.getMessage() + "; stop the other omnibat, or change http.address or http.port",
                    failure);
        }
    }

    /** Read from the kernel, because Java's own way asks the name service, which may hang on a robot with no network. */
    private static String machineName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            return "localhost";
        }
    }
}
