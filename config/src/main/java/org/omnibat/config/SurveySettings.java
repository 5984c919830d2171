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
 * @param temperatureStated whether someone gave the temperature; otherwise it is only assumed
 * @param mount where the device was measured to sit on the robot, or null if it was not
 */
public record SurveySettings(
        int dimension,
        boolean rightAngles,
        double temperatureCelsius,
        double speakerMicDistanceMetres,
        @Nullable Integer channel,
        boolean temperatureStated,
        @Nullable Mount mount) {
    public static final SurveySettings DEFAULTS = new SurveySettings(2, false, 20, 0.05, null, false, null);
    private static final int FORMAT = 1;

    /** The device's offset from the point that the odometry tracks. */
    public record Mount(double aheadMetres, double leftMetres) {
        /** Larger than any indoor robot, and small enough to catch most offsets typed in centimetres. */
        private static final double FARTHEST_METRES = 1;

        private static @Nullable Mount from(Toml toml) {
            Double ahead = toml.optionalNumber("mount_x_m", -FARTHEST_METRES, FARTHEST_METRES);
            Double left = toml.optionalNumber("mount_y_m", -FARTHEST_METRES, FARTHEST_METRES);
            return ahead == null && left == null ? null : new Mount(ahead == null ? 0 : ahead, left == null ? 0 : left);
        }
    }

    /** With a stated temperature, and no measured mount. */
    public SurveySettings(
            int dimension,
            boolean rightAngles,
            double temperatureCelsius,
            double speakerMicDistanceMetres,
            @Nullable Integer channel) {
        this(dimension, rightAngles, temperatureCelsius, speakerMicDistanceMetres, channel, true, null);
    }

    /** Reads a {@code survey.toml}. People keep notes there, so an unknown key is only a warning. */
    public static SurveySettings read(Path file, Consumer<String> warnings) {
        Toml toml = Toml.read(file);
        toml.requireFormat(FORMAT);
        SurveySettings settings = from(toml, "channel");
        toml.unknownKeys().forEach(warnings);
        return settings;
    }

    static SurveySettings from(Toml toml, String channelKey) {
        // Far above any room, so that a reading in Fahrenheit gets a warning and is mended.
        Double celsius = toml.optionalNumber("temperature_c", -40, 100);
        return new SurveySettings(
                toml.integer("dimension", DEFAULTS.dimension, 2, 3),
                toml.flag("right_angles", DEFAULTS.rightAngles),
                celsius == null ? DEFAULTS.temperatureCelsius : celsius,
                toml.number("speaker_mic_distance_m", DEFAULTS.speakerMicDistanceMetres, 0, 2),
                toml.optionalInteger(channelKey, 0, 63),
                celsius != null,
                Mount.from(toml));
    }

    public SurveySettings withRightAngles() {
        return new SurveySettings(
                dimension, true, temperatureCelsius, speakerMicDistanceMetres, channel, temperatureStated, mount);
    }

    /** Whether the values are the same, be they stated or assumed: release 0.1.0 stored an assumed one as stated. */
    public boolean hasSameValuesAs(SurveySettings other) {
        return other.equals(new SurveySettings(
                dimension,
                rightAngles,
                temperatureCelsius,
                speakerMicDistanceMetres,
                channel,
                other.temperatureStated,
                mount));
    }

    /** The text of a {@code survey.toml}, in which an assumed temperature is only a comment. */
    public String toToml() {
        return "format = " + FORMAT + "\n"
                + "dimension = " + dimension + "\n"
                + "right_angles = " + rightAngles + "\n"
                + (temperatureStated ? "" : "# Assumed: ") + "temperature_c = " + temperatureCelsius + "\n"
                + "speaker_mic_distance_m = " + speakerMicDistanceMetres + "\n"
                + (mount == null ? "" : "mount_x_m = " + mount.aheadMetres + "\nmount_y_m = " + mount.leftMetres + "\n")
                + (channel == null ? "" : "channel = " + channel + "\n");
    }
}
