package org.omnibat.device.calibration;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.internal.calibration.WallFit;

/**
 * The corrections that a wall at one or two known distances gave.
 *
 * @param offsetMetres added to every range
 * @param speedOfSound in metres a second: measured, or else the assumed one
 * @param assumedSpeedOfSound what the temperature in the settings gave at the time
 * @param firstWall the wall that waits to be paired with a second one, if any
 */
public record Ranging(
        double offsetMetres, double speedOfSound, double assumedSpeedOfSound, WallFit.@Nullable Reading firstWall) {
    /** A fiftieth of a degree: anything more is a change of the setting, not rounding. */
    private static final double SAME_SPEED_METRES_PER_SECOND = 0.01;

    /** A temperature that was set after the measurement is newer knowledge, so it wins over the measured speed. */
    EchoOptions applyTo(EchoOptions options) {
        EchoOptions shifted = options.withRangeOffset(offsetMetres);
        return assumed(options) ? shifted.withSpeedOfSound(speedOfSound) : shifted;
    }

    Ranging withoutFirstWall() {
        return new Ranging(offsetMetres, speedOfSound, assumedSpeedOfSound, null);
    }

    /** Whether the measurement was made with the temperature that these uncalibrated options have. */
    boolean assumed(EchoOptions options) {
        return Math.abs(options.speedOfSound() - assumedSpeedOfSound) < SAME_SPEED_METRES_PER_SECOND;
    }
}
