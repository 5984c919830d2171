package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import org.omnibat.device.Futures;
import org.omnibat.device.audio.Await;

/** Talks to a service as a robot's program would. */
record Client(URI url) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, HttpResponse<byte[]> response) {
        JsonNode json() {
            try {
                return new ObjectMapper().readTree(response.body());
            } catch (IOException notJson) {
                throw new UncheckedIOException(notJson);
            }
        }

        JsonNode ok() {
            assertEquals(200, status, () -> json().toString());
            return json();
        }

        String error(int expected) {
            assertEquals(expected, status, () -> json().toString());
            return json().get("error").asText();
        }
    }

    <T> HttpResponse<T> send(String method, String path, String body, HttpResponse.BodyHandler<T> reader) {
        HttpRequest request = HttpRequest.newBuilder(url.resolve(path))
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .timeout(Duration.ofSeconds(60))
                .build();
        return Futures.await(HTTP.sendAsync(request, reader));
    }

    Answer get(String route) {
        return call("GET", route, "");
    }

    Answer post(String route) {
        return post(route, "");
    }

    Answer post(String route, String body) {
        return call("POST", route, body);
    }

    Answer put(String route, String body) {
        return call("PUT", route, body);
    }

    Answer delete(String route) {
        return call("DELETE", route, "");
    }

    JsonNode status() {
        return get("status").ok();
    }

    Path survey() {
        return Path.of(status().get("survey").asText());
    }

    JsonNode pingAt(double x, double y) {
        return post("ping", "{\"x\": " + x + ", \"y\": " + y + ", \"yaw\": 0}").ok();
    }

    void awaitState(String state) throws InterruptedException {
        Await.until(
                "the state is " + state, () -> status().get("state").asText().equals(state));
    }

    private Answer call(String method, String route, String body) {
        HttpResponse<byte[]> response = send(method, "/api/" + route, body, HttpResponse.BodyHandlers.ofByteArray());
        return new Answer(response.statusCode(), response);
    }
}
