package org.omnibat.device.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.omnibat.device.export.Json;

/**
 * An answer that is yet to be sent.
 *
 * @param length of the content in bytes, or {@link #STREAMED}
 * @param release to be run when the sending has ended, however it ended
 */
record Reply(int status, Map<String, String> headers, long length, Content content, Runnable release) {
    /** What the JDK's server takes to mean a length that is not known. */
    static final long STREAMED = 0;

    static final int OK = 200;

    private static final String TYPE = "Content-Type";
    private static final String JSON = "application/json";
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml",
            "json", JSON,
            "pgm", "image/x-portable-graymap",
            "zip", "application/zip");

    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    Reply thenRun(Runnable afterwards) {
        return new Reply(status, headers, length, content, afterwards);
    }

    static Reply json(String text) {
        return of(OK, Map.of(TYPE, JSON), text.getBytes(UTF_8));
    }

    static Reply json(Content content) {
        return new Reply(OK, Map.of(TYPE, JSON), STREAMED, content, () -> {});
    }

    static Reply error(int status, String message, Map<String, String> more) {
        Map<String, String> headers = new HashMap<>(more);
        headers.put(TYPE, JSON);
        return of(
                status, headers, Json.object(json -> json.put("error", message)).getBytes(UTF_8));
    }

    static Reply file(String name, byte[] bytes) {
        return of(OK, Map.of(TYPE, typeOf(name)), bytes);
    }

    /** {@code name} must be the program's own text, as it stands in a header. */
    static Reply download(String name, Content content) {
        String disposition = "attachment; filename=\"" + name + "\"";
        return new Reply(
                OK, Map.of(TYPE, typeOf(name), "Content-Disposition", disposition), STREAMED, content, () -> {});
    }

    static Reply events(Content content) {
        return new Reply(OK, Map.of(TYPE, "text/event-stream"), STREAMED, content, () -> {});
    }

    private static Reply of(int status, Map<String, String> headers, byte[] bytes) {
        return new Reply(status, headers, bytes.length, out -> out.write(bytes), () -> {});
    }

    private static String typeOf(String name) {
        return TYPES.getOrDefault(name.substring(name.lastIndexOf('.') + 1), "text/plain; charset=utf-8");
    }
}
