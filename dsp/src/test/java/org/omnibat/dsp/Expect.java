package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Comparator;

/** Assertions on a ping's echoes. */
final class Expect {
    private Expect() {}

    static Echo nearest(PingEchoes ping, double range) {
        assertNull(ping.problem());
        return ping.echoes().stream()
                .min(Comparator.comparingDouble(echo -> Math.abs(echo.range() - range)))
                .orElseThrow();
    }

    /** Each wall has a clear echo within the tolerance, in metres. */
    static void walls(PingEchoes ping, double tolerance, double... ranges) {
        for (double range : ranges) {
            Echo echo = nearest(ping, range);
            assertEquals(range, echo.range(), tolerance);
            assertTrue(echo.salience() > 2.5, echo::toString);
        }
    }

    static void rejected(PingEchoes ping, String words) {
        assertTrue(String.valueOf(ping.problem()).contains(words), () -> "the problem was " + ping.problem());
        assertEquals(0, ping.echoes().size());
    }
}
