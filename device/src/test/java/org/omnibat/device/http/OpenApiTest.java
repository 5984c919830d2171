package org.omnibat.device.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** A client cannot list a server's routes, so that half is checked here; tools/web checks the answers. */
class OpenApiTest {
    @Test
    void theDescriptionListsExactlyTheServersRoutes() throws IOException {
        Set<String> described = new TreeSet<>();
        try (InputStream file = Api.class.getResourceAsStream("/org/omnibat/device/web/openapi.json")) {
            JsonNode paths = new ObjectMapper().readTree(file).get("paths");
            paths.forEachEntry((path, methods) -> methods.forEachEntry(
                    (method, operation) -> described.add(method.toUpperCase(Locale.ROOT) + " " + path)));
        }
        assertEquals(new TreeSet<>(Api.routes()), described);
    }
}
