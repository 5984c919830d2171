package org.omnibat.device.sync;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.device.sync.PoseLog.Sample;
import org.omnibat.slam.Pose;

class PoseLogTest {
    @Test
    void interpolatesTheShortWayRoundWhateverTheOrderOfRows() {
        PoseLog log = new PoseLog(List.of(new Sample(1, new Pose(2, 4, 0, -3)), new Sample(0, new Pose(0, 0, 0, 3))));

        assertEquals(new Pose(1, 2, 0, Math.PI), log.at(0.5));
        assertNull(log.at(-0.01));
        assertNull(log.at(1.01));
    }

    @Test
    void bridgesAPauseOnlyIfTheRobotStoodStill() {
        PoseLog log = new PoseLog(List.of(at(0, 0), at(0.1, 0), at(0.2, 0), at(9, 0), at(9.1, 0), at(12, 1)));

        assertEquals(0, log.at(5).x());
        assertNull(log.at(10));
    }

    @Test
    void spreadsRowsThatWereStampedInWholeSeconds() {
        PoseLog log = new PoseLog(IntStream.range(7, 60)
                .mapToObj(i -> at(Math.floor(i / 10.0), i / 10.0))
                .toList());

        assertEquals(2.55, log.at(2.55).x(), 1e-9);
    }

    @Test
    void namesMillisecondsThatPassForSeconds() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> new PoseLog(List.of(at(0, 0), at(50, 0.03))))
                .getMessage()
                .contains("time_ms"));
    }

    private static Sample at(double time, double x) {
        return new Sample(time, new Pose(x, 0, 0, 0));
    }
}
