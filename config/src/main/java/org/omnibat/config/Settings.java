package org.omnibat.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The service's settings. The commented {@code omnibat.toml} beside this class says what each one means. */
public record Settings(
        Path stateDir,
        SurveySettings survey,
        Audio audio,
        Probe probe,
        Trigger trigger,
        Http http,
        Storage storage,
        Gpio gpio,
        Ros ros,
        Locate locate) {
    /** Where the package puts the settings. */
    public static final Path INSTALLED_FILE = Path.of("/etc/omnibat/omnibat.toml");

    private static final int FORMAT = 1;

    /** For a service that is given no map to locate in. */
    public Settings(
            Path stateDir,
            SurveySettings survey,
            Audio audio,
            Probe probe,
            Trigger trigger,
            Http http,
            Storage storage,
            Gpio gpio,
            Ros ros) {
        this(stateDir, survey, audio, probe, trigger, http, storage, gpio, ros, new Locate(null, false));
    }

    public static Settings defaults() {
        return parse("", "defaults");
    }

    public static Settings read(Path file) {
        return from(Toml.read(file));
    }

    /** Parses {@code text}; messages call it {@code source}. */
    public static Settings parse(String text, String source) {
        return from(new Toml(text, source));
    }

    private static Settings from(Toml toml) {
        toml.requireFormat(FORMAT);
        Settings settings = new Settings(
                path(toml, "state_dir", "/var/lib/omnibat"),
                SurveySettings.from(toml, "audio.channel"),
                Audio.from(toml),
                Probe.from(toml),
                Trigger.from(toml),
                Http.from(toml),
                Storage.from(toml),
                Gpio.from(toml),
                Ros.from(toml),
                Locate.from(toml));
        List<String> unknown = toml.unknownKeys();
        if (!unknown.isEmpty()) {
            throw new InputException(unknown.get(0));
        }
        settings.requireAgreement(toml);
        return settings;
    }

    private static Path path(Toml toml, String key, String fallback) {
        try {
            return Path.of(toml.text(key, fallback));
        } catch (InvalidPathException mistake) {
            throw toml.invalid(key, "is not a path: " + mistake.getReason());
        }
    }

    private void requireAgreement(Toml toml) {
        if (probe.lowHz >= probe.highHz) {
            throw toml.invalid("probe.low_hz", "must be below probe.high_hz");
        }
        if (probe.highHz > audio.rateHz / 2.0) {
            throw toml.invalid("probe.high_hz", "must be at most half of audio.rate_hz");
        }
        if (trigger.mode == TriggerMode.GPIO && gpio.buttonPin == null && gpio.triggerPin == null) {
            throw toml.invalid("gpio.trigger_pin", "or gpio.button_pin must be set when trigger.mode is \"gpio\"");
        }
        if (locate.map != null && survey.dimension() != 2) {
            throw toml.invalid("locate.map", "needs dimension = 2, as only a ground robot can be located");
        }
        if (gpio.pins().stream().distinct().count() < gpio.pins().size()) {
            throw toml.invalid("[gpio]", "uses one pin twice; give each job a pin of its own");
        }
    }

    /** The sound card. {@code chosenLevel} is the probe's peak as a share of full scale, if the user set one. */
    public record Audio(
            String playback,
            String capture,
            int rateHz,
            @Nullable Double chosenLevel) {
        private static final double MODERATE_LEVEL = 0.3;

        static Audio from(Toml toml) {
            return new Audio(
                    toml.text("audio.playback", "default"),
                    toml.text("audio.capture", "default"),
                    toml.integer("audio.rate_hz", 48_000, 8_000, 192_000),
                    toml.optionalNumber("audio.level", 0.001, 1));
        }

        /** The level to play at when there is no calibration. */
        public double level() {
            return Objects.requireNonNullElse(chosenLevel, MODERATE_LEVEL);
        }
    }

    public enum ProbeShape {
        LINEAR,
        EXPONENTIAL,
        HYPERBOLIC
    }

    /** The sweep that is played. */
    public record Probe(ProbeShape shape, double lowHz, double highHz, double seconds) {
        static Probe from(Toml toml) {
            return new Probe(
                    toml.choice("probe.shape", ProbeShape.LINEAR),
                    toml.number("probe.low_hz", 2_000, 20, 96_000),
                    toml.number("probe.high_hz", 16_000, 20, 96_000),
                    toml.number("probe.length_s", 0.04, 0.001, 2));
        }
    }

    public enum TriggerMode {
        REQUEST,
        INTERVAL,
        DISTANCE,
        GPIO
    }

    /** What starts a ping. */
    public record Trigger(TriggerMode mode, double intervalSeconds, double distanceMetres) {
        static Trigger from(Toml toml) {
            return new Trigger(
                    toml.choice("trigger.mode", TriggerMode.REQUEST),
                    toml.number("trigger.interval_s", 0.25, 0.1, 3_600),
                    toml.number("trigger.distance_m", 0.15, 0.01, 10));
        }
    }

    /** Where the service listens. The token is null when none is set; port 0 takes any free one. */
    public record Http(String address, int port, @Nullable String token, List<String> allowedHosts) {
        static Http from(Toml toml) {
            String token = toml.text("http.token", "");
            if (!token.matches("[!-~]*")) {
                throw toml.invalid("http.token", "must be ASCII without spaces, as it travels in a header");
            }
            return new Http(
                    toml.text("http.address", "127.0.0.1"),
                    toml.integer("http.port", 8642, 0, 65_535),
                    token.isEmpty() ? null : token,
                    toml.texts("http.allowed_hosts"));
        }

        @Override
        public String toString() {
            return address + ":" + port + (token == null ? "" : " with a token");
        }
    }

    /** How much of the disk the surveys may take, and after how many pings one is rolled over. */
    public record Storage(long maxBytes, boolean deleteOldest, int maxPings) {
        /** A survey may hold 50,000 pings, and the rest are made while its successor is prepared. */
        private static final int MOST_PINGS = 48_000;

        /** Leaves the heap room for the old map and its successor together, and keeps a restart short. */
        private static final int USUAL_PINGS = 20_000;

        static Storage from(Toml toml) {
            return new Storage(
                    Math.round(1e6 * toml.number("storage.max_mb", 2_000, 0.1, 1e7)),
                    toml.flag("storage.delete_oldest", false),
                    toml.integer("storage.max_pings", USUAL_PINGS, 100, MOST_PINGS));
        }
    }

    /** Pins by their GPIO (BCM) number; a pin that is null is not used. */
    public record Gpio(
            @Nullable Integer buttonPin,
            @Nullable Integer triggerPin,
            @Nullable Integer ledPin,
            @Nullable Integer amplifierPin,
            int debounceMillis,
            double longPressSeconds) {
        private static final int LAST_PIN = 511;

        static Gpio from(Toml toml) {
            return new Gpio(
                    toml.optionalInteger("gpio.button_pin", 0, LAST_PIN),
                    toml.optionalInteger("gpio.trigger_pin", 0, LAST_PIN),
                    toml.optionalInteger("gpio.led_pin", 0, LAST_PIN),
                    toml.optionalInteger("gpio.amplifier_pin", 0, LAST_PIN),
                    toml.integer("gpio.debounce_ms", 20, 0, 1_000),
                    toml.number("gpio.long_press_s", 2, 0.1, 60));
        }

        /** The pins in use. */
        public List<Integer> pins() {
            return Stream.of(buttonPin, triggerPin, ledPin, amplifierPin)
                    .filter(Objects::nonNull)
                    .toList();
        }
    }

    /** The map to locate in, if any, and whether pings are stored while locating. */
    public record Locate(@Nullable Path map, boolean record) {
        static Locate from(Toml toml) {
            Path map = path(toml, "locate.map", "");
            return new Locate(map.toString().isEmpty() ? null : map, toml.flag("locate.record", false));
        }
    }

    /** The rosbridge client. */
    public record Ros(
            boolean enabled,
            String url,
            String odometryTopic,
            String mapTopic,
            String poseTopic,
            String tfTopic,
            String mapFrame,
            String odomFrame,
            String initialPoseTopic,
            String lostTopic) {
        private static final String INITIAL_POSE_TOPIC = "/initialpose";
        private static final String LOST_TOPIC = "/omnibat/lost";

        /** With the usual topics for hints and for being lost. */
        public Ros(
                boolean enabled,
                String url,
                String odometryTopic,
                String mapTopic,
                String poseTopic,
                String tfTopic,
                String mapFrame,
                String odomFrame) {
            this(
                    enabled,
                    url,
                    odometryTopic,
                    mapTopic,
                    poseTopic,
                    tfTopic,
                    mapFrame,
                    odomFrame,
                    INITIAL_POSE_TOPIC,
                    LOST_TOPIC);
        }

        static Ros from(Toml toml) {
            String url = toml.text("ros.url", "ws://127.0.0.1:9090");
            if (!url.matches("wss?://\\S+")) {
                throw toml.invalid("ros.url", "must look like \"ws://127.0.0.1:9090\"");
            }
            return new Ros(
                    toml.flag("ros.enabled", false),
                    url,
                    toml.text("ros.odometry_topic", "/odom"),
                    toml.text("ros.map_topic", "/map"),
                    toml.text("ros.pose_topic", "/omnibat/pose"),
                    toml.text("ros.tf_topic", "/tf"),
                    toml.text("ros.map_frame", "map"),
                    toml.text("ros.odom_frame", "odom"),
                    toml.text("ros.initial_pose_topic", INITIAL_POSE_TOPIC),
                    toml.text("ros.lost_topic", LOST_TOPIC));
        }
    }
}
