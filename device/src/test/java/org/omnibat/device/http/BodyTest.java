package org.omnibat.device.http;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.Pose;

class BodyTest {
    @Test
    void anyPoseIsReadExactly() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            Pose pose = new Pose(1e6 * random.nextGaussian(), 1e-9 * random.nextGaussian(), i, random.nextGaussian());
            String text = "{\"yaw\":%s, \"stamp\":\"x\",\n\"z\":%s,\"y\":%s,\"x\":%s}"
                    .formatted(pose.yaw(), i, pose.y(), pose.x());
            assertEquals(pose, new Body(text.getBytes(i % 2 == 0 ? UTF_8 : UTF_16)).pose(3));
        }
    }

    @Test
    void aDamagedBodyGivesAPoseOrOneLine() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = "{\"x\": 1.25, \"y\": -2e3, \"yaw\": 0.5}".getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                assertEquals(0, new Body(bytes).pose(2).z());
            } catch (HttpError refusal) {
                assertEquals(1, refusal.getMessage().lines().count());
                refused++;
            }
        }
        assertTrue(refused > 1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1e999", "NaN", "\"1\"", "null", "[1]", "1, \"x\": 2", "1} {"})
    void aCoordinateMustBeOneFiniteNumber(String x) {
        byte[] bytes = ("{\"y\": 0, \"yaw\": 0, \"x\": " + x + "}").getBytes(UTF_8);
        assertEquals(
                400,
                assertThrows(HttpError.class, () -> new Body(bytes).pose(2)).status());
    }
}
