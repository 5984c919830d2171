package org.omnibat.device.ros;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.omnibat.slam.Vector3;

/** Debian's tf2, as the judge of what was published. */
final class Tf2 {
    private Tf2() {}

    /** The translation that a tf2 buffer gives for a time, after it has heard these rosbridge operations. */
    static Vector3 mapToOdomAt(int seconds, List<JsonNode> operations) throws IOException, InterruptedException {
        assumeTrue(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages/tf2_py")), "needs python3-tf2");
        Process python =
                new ProcessBuilder("/usr/bin/python3", "src/test/resources/tf2_lookup.py", "" + seconds).start();
        try (OutputStream input = python.getOutputStream()) {
            input.write(operations.toString().getBytes(UTF_8));
        }
        String answer = new String(python.getInputStream().readAllBytes(), UTF_8);
        String complaint = new String(python.getErrorStream().readAllBytes(), UTF_8);
        assertEquals(0, python.waitFor(), complaint);
        JsonNode xy = LoopbackBridge.parse(answer);
        return new Vector3(xy.get(0).asDouble(), xy.get(1).asDouble(), 0);
    }
}
