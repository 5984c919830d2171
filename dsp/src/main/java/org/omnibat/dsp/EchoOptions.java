package org.omnibat.dsp;

import org.jspecify.annotations.Nullable;

/**
 * What an {@link EchoFinder} is told about the air and the device. Start from {@link #of} or {@link #DEFAULT}.
 *
 * @param speedOfSound in metres a second
 * @param speakerMicMetres the length of the direct path
 * @param channel the microphone's channel, counted from 0, or null to use every channel that hears the probe
 * @param rangeOffsetMetres added to every range
 * @param clockRatio the rate at which the capture side really samples over the rate that it states, by the playback
 *     side's clock
 * @param deviceResponse the impulse response of the device alone (direct sound, ringing and chassis, ending before the
 *     room's first echo), at any scale and delay; or null to learn it from the pings
 */
public record EchoOptions(
        double speedOfSound,
        double speakerMicMetres,
        @Nullable Integer channel,
        double rangeOffsetMetres,
        double clockRatio,
        @Nullable Sound deviceResponse) {
    /** 20 °C, with the microphone 5 cm from the speaker. */
    public static final EchoOptions DEFAULT = of(20, 0.05);

    public EchoOptions {
        require(speedOfSound > 0 && Double.isFinite(speedOfSound), "the speed of sound must be positive");
        require(
                speakerMicMetres >= 0 && Double.isFinite(speakerMicMetres),
                "the distance from speaker to microphone must be 0 or more");
        require(channel == null || channel >= 0, "channels count from 0");
        require(Double.isFinite(rangeOffsetMetres), "the range offset must be a number");
        require(clockRatio >= 0.25 && clockRatio <= 4, "the clock ratio must be between 0.25 and 4");
    }

    /** An uncalibrated device in air of this temperature. */
    public static EchoOptions of(double temperatureCelsius, double speakerMicMetres) {
        return new EchoOptions(speedOfSoundAt(temperatureCelsius), speakerMicMetres, null, 0, 1, null);
    }

    /** Metres a second in dry air, taken as an ideal gas. */
    public static double speedOfSoundAt(double temperatureCelsius) {
        require(temperatureCelsius >= -100 && temperatureCelsius <= 100, "the temperature must be within ±100 °C");
        return 331.3 * Math.sqrt(1 + temperatureCelsius / 273.15);
    }

    public EchoOptions withSpeedOfSound(double metresPerSecond) {
        return new EchoOptions(
                metresPerSecond, speakerMicMetres, channel, rangeOffsetMetres, clockRatio, deviceResponse);
    }

    public EchoOptions withChannel(@Nullable Integer index) {
        return new EchoOptions(speedOfSound, speakerMicMetres, index, rangeOffsetMetres, clockRatio, deviceResponse);
    }

    public EchoOptions withRangeOffset(double metres) {
        return new EchoOptions(speedOfSound, speakerMicMetres, channel, metres, clockRatio, deviceResponse);
    }

    public EchoOptions withClockRatio(double ratio) {
        return new EchoOptions(speedOfSound, speakerMicMetres, channel, rangeOffsetMetres, ratio, deviceResponse);
    }

    public EchoOptions withDeviceResponse(@Nullable Sound response) {
        return new EchoOptions(speedOfSound, speakerMicMetres, channel, rangeOffsetMetres, clockRatio, response);
    }

    /** The distance to a wall whose echo comes this many seconds after the direct sound. */
    public double rangeAt(double delaySeconds) {
        double path = speedOfSound * delaySeconds + speakerMicMetres;
        return Math.sqrt(Math.max(0, path * path - speakerMicMetres * speakerMicMetres)) / 2 + rangeOffsetMetres;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
