package org.omnibat.config;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What must be known to turn recordings into a map: a survey's {@code survey.toml}, and part of the service's settings.
 *
 * @param dimension 2 for a ground robot, 3 for a device that also moves up and down
 * @param rightAngles whether any two walls are parallel or square
 * @param channel the microphone's channel counted from 0, or null to find it in each recording
 */
public record SurveySettings(
        int dimension,
        boolean rightAngles,
        double temperatureCelsius,
        double speakerMicDistanceMetres,
        @Nullable Integer channel) {
    public static final SurveySettings DEFAULTS = new SurveySettings(2, false, 20, 0.05, null);
    private static final int FORMAT = 1;

    /** Reads a {@code survey.toml}. People keep notes there, so an unknown key is only a warning. */
    public static SurveySettings read(Path file, Consumer<String> warnings) {
        Toml toml = Toml.read(file);
        toml.requireFormat(FORMAT);
        SurveySettings settings = from(toml, "channel");
        toml.unknownKeys().forEach(warnings);
        return settings;
    }

    static SurveySettings from(Toml toml, String channelKey) {
        return new SurveySettings(
                toml.integer("dimension", DEFAULTS.dimension, 2, 3),
                toml.flag("right_angles", DEFAULTS.rightAngles),
                toml.number("temperature_c", DEFAULTS.temperatureCelsius, -40, 60),
                toml.number("speaker_mic_distance_m", DEFAULTS.speakerMicDistanceMetres, 0, 2),
                toml.optionalInteger(channelKey, 0, 63));
    }

    public SurveySettings withRightAngles() {
        return new SurveySettings(dimension, true, temperatureCelsius, speakerMicDistanceMetres, channel);
    }

    /** The text of a {@code survey.toml}. */
    public String toToml() {
        return "format = " + FORMAT + "\n"
                + "dimension = " + dimension + "\n"
                + "right_angles = " + rightAngles + "\n"
                + "temperature_c = " + temperatureCelsius + "\n"
                + "speaker_mic_distance_m = " + speakerMicDistanceMetres + "\n"
                + (channel == null ? "" : "channel = " + channel + "\n");
    }
}
