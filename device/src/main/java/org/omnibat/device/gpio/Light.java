package org.omnibat.device.gpio;

import org.omnibat.device.service.State;

/** What the status LED says. */
enum Light {
    /** Steady. */
    READY(1, 1),
    /** A slow blink: starting, calibrating or paused. */
    BUSY(1000, 500),
    /** A fast blink: the journal says what is wrong. */
    FAULT(200, 100);

    private final long periodMillis;
    private final long litMillis;

    Light(long periodMillis, long litMillis) {
        this.periodMillis = periodMillis;
        this.litMillis = litMillis;
    }

    static Light of(State state) {
        return switch (state) {
            case READY -> READY;
            case STARTING, CALIBRATING, PAUSED -> BUSY;
            case FAULT -> FAULT;
        };
    }

    boolean isLitAt(long millis) {
        return Math.floorMod(millis, periodMillis) < litMillis;
    }
}
