package org.omnibat.device.calibration;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.calibration.WallFit;

/** A {@link Calibration} as JSON: the service keeps one in its state folder and a copy in each survey. */
public final class CalibrationFile {
    public static final String NAME = "calibration.json";

    private static final int FORMAT = 1;

    /** A real one has 5 to 20 kB. */
    private static final long LARGEST_BYTES = 1 << 20;

    private static final String CURE = "; delete it and run `omnibat calibrate` again";

    private CalibrationFile() {}

    /** The calibration in a folder, if it has one. A damaged or newer file is an {@link InputException}. */
    public static Optional<Calibration> readFrom(Path folder) {
        Path file = folder.resolve(NAME);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > LARGEST_BYTES) {
                throw new InputException(file + ": not a calibration, which is a file of at most 1 MB" + CURE);
            }
            return Optional.of(fromJson(new ObjectMapper().readTree(Files.readAllBytes(file))));
        } catch (JacksonException e) {
            throw new InputException(file + ": not valid JSON" + CURE, e);
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read; check its permissions and that it is JSON text", e);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** As {@link #readFrom}, but a damaged file is a warning and counts as none. A newer one is still refused. */
    public static Optional<Calibration> readUnlessDamaged(Path folder, Consumer<String> warnings) {
        try {
            return readFrom(folder);
        } catch (InputException failure) {
            if (failure.getCause() instanceof NewerFormat) {
                throw failure;
            }
            warnings.accept("going on uncalibrated: " + failure.getMessage());
            return Optional.empty();
        }
    }

    /** The file's content. */
    public static byte[] encode(Calibration calibration) {
        ObjectNode json = summary(calibration);
        ObjectNode response =
                json.putObject("response").put("rate", calibration.response().rate());
        ArrayNode samples = response.putArray("samples");
        for (float sample : calibration.response().channels()[0]) {
            samples.add(sample);
        }
        return (json.toPrettyString() + "\n").getBytes(UTF_8);
    }

    /** Every field of the file but the long impulse response. */
    public static ObjectNode summary(Calibration calibration) {
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("format", FORMAT)
                .put("channel", calibration.channel())
                .put("level", calibration.level())
                .put("low_hz", calibration.lowHertz())
                .put("high_hz", calibration.highHertz())
                .put("latency_s", calibration.latencySeconds())
                .put("jitter_s", calibration.jitterSeconds())
                .put("clock_ratio", calibration.clockRatio())
                .put("noise_dbfs", calibration.noiseDecibels())
                .put("expected_range_m", calibration.expectedRangeMetres());
        Ranging ranging = calibration.ranging();
        if (ranging != null) {
            putRanging(json.putObject("ranging"), ranging);
        }
        return json;
    }

    private static void putRanging(ObjectNode json, Ranging ranging) {
        json.put("offset_m", ranging.offsetMetres())
                .put("speed_of_sound", ranging.speedOfSound())
                .put("assumed_speed_of_sound", ranging.assumedSpeedOfSound());
        WallFit.Reading wall = ranging.firstWall();
        if (wall != null) {
            json.put("wall_m", wall.metres()).put("wall_delay_s", wall.delaySeconds());
        }
    }

    /** The bounds are far outside real values; they keep a damaged file from reaching the signal processing. */
    private static Calibration fromJson(JsonNode json) {
        double format = number(json, "format", 1, Integer.MAX_VALUE);
        if (format > FORMAT) {
            throw new NewerFormat(
                    "format " + json.get("format") + " is newer than this omnibat's " + FORMAT + "; update omnibat");
        }
        double lowHertz = number(json, "low_hz", 1, 1e6);
        return new Calibration(
                (int) number(json, "channel", 0, 255),
                number(json, "level", 1e-6, 1),
                lowHertz,
                number(json, "high_hz", lowHertz, 1e6),
                number(json, "latency_s", 0, 10),
                number(json, "jitter_s", 0, 10),
                number(json, "clock_ratio", 0.25, 4),
                number(json, "noise_dbfs", -400, 100),
                number(json, "expected_range_m", 0, 1000),
                responseIn(json.path("response")),
                json.hasNonNull("ranging") ? rangingIn(json.get("ranging")) : null);
    }

    private static Ranging rangingIn(JsonNode json) {
        return new Ranging(
                number(json, "offset_m", -1, 1),
                number(json, "speed_of_sound", 100, 1000),
                number(json, "assumed_speed_of_sound", 100, 1000),
                json.has("wall_m")
                        ? new WallFit.Reading(number(json, "wall_m", 0, 100), number(json, "wall_delay_s", 0, 1))
                        : null);
    }

    private static Sound responseIn(JsonNode json) {
        JsonNode list = json.path("samples");
        float[] samples = new float[list.isArray() ? list.size() : 0];
        double energy = 0;
        for (int i = 0; i < samples.length; i++) {
            samples[i] = list.get(i).isNumber() ? list.get(i).floatValue() : Float.NaN;
            energy += samples[i] * samples[i];
        }
        if (!(energy > 0 && Double.isFinite(energy))) {
            throw new IllegalArgumentException("the response's samples must be numbers, not all 0" + CURE);
        }
        return Sound.mono(samples, number(json, "rate", 1000, 1e6));
    }

    private static double number(JsonNode parent, String name, double least, double most) {
        JsonNode value = parent.path(name);
        if (!value.isNumber() || value.doubleValue() < least || value.doubleValue() > most) {
            throw new IllegalArgumentException(name + " is missing or not a plausible number" + CURE);
        }
        return value.doubleValue();
    }

    private static final class NewerFormat extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        NewerFormat(String message) {
            super(message);
        }
    }
}
