package org.omnibat.device.sync;

import java.util.Comparator;
import java.util.List;
import org.omnibat.dsp.Echo;

/**
 * A ping that takes part in the search for the offset.
 *
 * @param seconds its time in the recording
 * @param echoes the most salient first
 */
record Keyframe(double seconds, List<Echo> echoes) {
    /** The echoes by which two pings are compared: enough that the floor's and the ceiling's are few among them. */
    private static final int COMPARED = 16;

    /** A parked device repeats a clear echo within this distance, which chance does for one in ten. */
    private static final double REPEAT_METRES = 0.003;

    private static final double PARKED_SHARE = 0.7;

    Keyframe {
        echoes = echoes.stream()
                .sorted(Comparator.comparingDouble(Echo::salience).reversed())
                .toList();
    }

    /** Whether both were made at one place. */
    boolean soundsLike(Keyframe other) {
        long repeated = echoes.stream()
                .limit(COMPARED)
                .filter(echo -> other.hasEchoWithin(REPEAT_METRES, echo.range()))
                .count();
        return repeated >= PARKED_SHARE * Math.min(COMPARED, echoes.size());
    }

    boolean hasEchoWithin(double metres, double range) {
        return echoes.stream().anyMatch(echo -> Math.abs(echo.range() - range) <= metres);
    }
}
