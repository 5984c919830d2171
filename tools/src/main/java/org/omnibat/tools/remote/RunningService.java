package org.omnibat.tools.remote;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;

/** The service that already runs with these settings. It holds the card and the pins, so commands go through it. */
public final class RunningService {
    private static final Duration STATUS_TIMEOUT = Duration.ofSeconds(10);

    /** A calibration takes some 15 s of sound, and a small board about as long again to compute. */
    private static final Duration WORK_TIMEOUT = Duration.ofMinutes(5);

    private static final int LONGEST_ANSWER_BYTES = 1 << 16;
    private static final Map<String, String> LOOPBACK_FOR_ANY = Map.of("0.0.0.0", "127.0.0.1", "::", "::1");
    private static final String STOP_IT = "stop the service (sudo systemctl stop omnibat) and try again";

    private final Settings.Http http;
    private final URI root;
    private final JsonNode status;

    private record Answer(int code, JsonNode body) {}

    private RunningService(Settings.Http http) throws IOException {
        this.http = http;
        this.root = rootOf(http);
        this.status = accepted(exchange("status", null, STATUS_TIMEOUT));
    }

    /** The service, or empty when nothing listens where the settings say. */
    public static Optional<RunningService> find(Settings.Http http) {
        try {
            return http.port() == 0 ? Optional.empty() : Optional.of(new RunningService(http));
        } catch (ConnectException nobodyListens) {
            return Optional.empty();
        } catch (IOException e) {
            throw new DeviceException(
                    rootOf(http) + " does not answer; check http.address and http.port, or " + STOP_IT, e);
        }
    }

    public URI url() {
        return root;
    }

    /** Its answer to {@code GET /api/status} when it was found. */
    public JsonNode status() {
        return status;
    }

    /** Has the service calibrate and store the result. The answer is the report's JSON. */
    public JsonNode calibrate(@Nullable Double wallMetres) {
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        if (wallMetres != null) {
            body.put("wall_distance_m", wallMetres);
        }
        return post("calibration", body);
    }

    /** Has the service play a ping that it does not record. */
    public JsonNode testPing() {
        return post("test", JsonNodeFactory.instance.objectNode());
    }

    private JsonNode post(String route, JsonNode body) {
        try {
            return accepted(exchange(route, body, WORK_TIMEOUT));
        } catch (IOException e) {
            throw new DeviceException("the service stopped answering; `journalctl -u omnibat` says why", e);
        }
    }

    private JsonNode accepted(Answer answer) {
        JsonNode error = answer.body().path("error");
        if (answer.code() == HttpURLConnection.HTTP_OK && answer.body().isObject()) {
            return answer.body();
        }
        if (!error.isTextual()) {
            throw new InputException("another program listens at " + root + "; set http.port to a free one");
        }
        if (answer.code() == HttpURLConnection.HTTP_UNAUTHORIZED) {
            throw new InputException(
                    "the service at " + root + " has another token; give its settings with --config, or " + STOP_IT);
        }
        throw new DeviceException("the service says: " + error.asText());
    }

    private Answer exchange(String route, @Nullable JsonNode body, Duration timeout) throws IOException {
        HttpURLConnection connection =
                (HttpURLConnection) root.resolve("api/" + route).toURL().openConnection(Proxy.NO_PROXY);
        try {
            connection.setConnectTimeout((int) STATUS_TIMEOUT.toMillis());
            connection.setReadTimeout((int) timeout.toMillis());
            connection.setInstanceFollowRedirects(false);
            if (http.token() != null) {
                connection.setRequestProperty("Authorization", "Bearer " + http.token());
            }
            if (body != null) {
                send(connection, new ObjectMapper().writeValueAsBytes(body));
            }
            int code = connection.getResponseCode();
            return new Answer(
                    code,
                    parse(
                            code < HttpURLConnection.HTTP_BAD_REQUEST
                                    ? connection.getInputStream()
                                    : connection.getErrorStream()));
        } finally {
            connection.disconnect();
        }
    }

    private static void send(HttpURLConnection connection, byte[] json) throws IOException {
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        // A request that is not streamed is sent again when the connection breaks.
        connection.setFixedLengthStreamingMode(json.length);
        try (OutputStream out = connection.getOutputStream()) {
            out.write(json);
        }
    }

    private static JsonNode parse(@Nullable InputStream answer) throws IOException {
        try {
            return answer == null
                    ? MissingNode.getInstance()
                    : new ObjectMapper().readTree(answer.readNBytes(LONGEST_ANSWER_BYTES));
        } catch (JacksonException notJson) {
            return MissingNode.getInstance();
        }
    }

    private static URI rootOf(Settings.Http http) {
        try {
            return new URI(
                    "http",
                    null,
                    LOOPBACK_FOR_ANY.getOrDefault(http.address(), http.address()),
                    http.port(),
                    "/",
                    null,
                    null);
        } catch (URISyntaxException e) {
            throw new InputException(
                    "http.address = " + InputException.quote(http.address()) + " is not an address", e);
        }
    }
}
