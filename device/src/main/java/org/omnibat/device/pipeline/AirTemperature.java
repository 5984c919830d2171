package org.omnibat.device.pipeline;

import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.SurveySettings;
import org.omnibat.slam.Warning;

/**
 * The temperature that ranges are worked out with. No home is as hot as a reading in Fahrenheit, or as a sensor on a
 * working board, so such a value is mended.
 *
 * @param measured whether it can be taken as a measurement of the air
 * @param doubt what is wrong with the stated value, or null
 */
public record AirTemperature(
        double celsius, boolean measured, @Nullable String doubt) {
    /** An attic in a heat wave can pass the first, and no room that people use passes the second. */
    private static final double HOT_CELSIUS = 38;

    private static final double HOTTEST_CELSIUS = 45;

    /** 15 °C. Below it a hot board is likelier than so cold a room; above it both readings mean about the same air. */
    private static final double COOLEST_FAHRENHEIT = 59;

    private static final double HOTTEST_FAHRENHEIT = 100;

    private static final double ASSUMED_CELSIUS = SurveySettings.DEFAULTS.temperatureCelsius();

    public static AirTemperature of(SurveySettings settings) {
        return settings.temperatureStated()
                ? stated(settings.temperatureCelsius())
                : new AirTemperature(settings.temperatureCelsius(), false, null);
    }

    /** From a value that was given as degrees Celsius. */
    public static AirTemperature stated(double value) {
        if (value > HOTTEST_FAHRENHEIT) {
            throw new InputException("a temperature of " + value + " is no air's; give it in degrees Celsius");
        }
        if (value >= COOLEST_FAHRENHEIT) {
            return doubted(value, "looks like Fahrenheit, or a sensor on a hot board", (value - 32) * 5 / 9);
        }
        if (value > HOTTEST_CELSIUS) {
            return doubted(value, "looks like a sensor on a hot board, or Fahrenheit", ASSUMED_CELSIUS);
        }
        if (value > HOT_CELSIUS) {
            return doubted(value, "is hotter than most rooms get, and may be a warm board's", value);
        }
        return new AirTemperature(value, true, null);
    }

    public Optional<Warning> warning() {
        return Optional.ofNullable(doubt).map(text -> new Warning("temperature", text));
    }

    private static AirTemperature doubted(double value, String reason, double used) {
        return new AirTemperature(
                used,
                false,
                String.format(
                        Locale.ROOT,
                        "A temperature of %.1f °C %s. Every ping was ranged at %.1f °C, and each 6 °C of error makes"
                                + " lengths 1%% off. Give the air's temperature in Celsius, measured away from the"
                                + " electronics.",
                        value,
                        reason,
                        used));
    }
}
