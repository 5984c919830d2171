package org.omnibat.dsp.internal.calibration;

import org.omnibat.dsp.EchoOptions;

/** Corrects ranging by walls at distances that a tape gave. */
public final class WallFit {
    /** The two unknowns interact only through the small speaker-microphone distance, so this settles them. */
    private static final int ROUNDS = 4;

    /** A wall's distance by the tape, and the delay of its echo after the direct sound. */
    public record Reading(double metres, double delaySeconds) {}

    private WallFit() {}

    /** The options with the range offset that puts this wall where the tape does. */
    public static EchoOptions fit(EchoOptions options, Reading wall) {
        return options.withRangeOffset(
                wall.metres() - options.withRangeOffset(0).rangeAt(wall.delaySeconds()));
    }

    /** The options with the range offset and the speed of sound that put both walls where the tape does. */
    public static EchoOptions fit(EchoOptions options, Reading first, Reading second) {
        EchoOptions fitted = fit(options, first);
        for (int round = 0; round < ROUNDS; round++) {
            double heardApart = fitted.rangeAt(second.delaySeconds()) - fitted.rangeAt(first.delaySeconds());
            double speed = fitted.speedOfSound() * (second.metres() - first.metres()) / heardApart;
            fitted = fit(fitted.withSpeedOfSound(speed), first);
        }
        return fitted;
    }
}
