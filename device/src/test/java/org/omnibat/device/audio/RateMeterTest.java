package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;

class RateMeterTest {
    @Test
    void findsACodecAt64KilohertzThoughBlocksAreLateOrLost() {
        RateMeter meter = new RateMeter();
        Random random = new Random(1);
        assertTrue(meter.framesASecond().isEmpty());
        for (int block = 0; block < 1200; block++) {
            boolean lost = block % 500 > 450;
            if (!lost) {
                meter.count(480, Nanos.of(block * 480 / 64_000.0 + 0.02 * random.nextDouble()));
            }
        }
        assertEquals(64_000, meter.framesASecond().orElseThrow(), 1000);
    }
}
