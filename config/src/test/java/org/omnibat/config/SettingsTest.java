package org.omnibat.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Path DEFAULT_FILE = Path.of("src/main/resources/org/omnibat/config/omnibat.toml");
    private static final Path FORMAT_1 = Path.of("src/test/resources/settings-format-1.toml");
    private static final Path LATER_KEYS = Path.of("src/test/resources/settings-later-keys.toml");

    @Test
    void readsEveryKeyOfFormatOne() {
        Settings settings = Settings.read(FORMAT_1);

        assertEquals(Path.of("/srv/bat"), settings.stateDir());
        assertEquals(new SurveySettings(3, true, -5.5, 0.1, 1), settings.survey());
        assertEquals(new Settings.Audio("Speaker", "Microphone", 96_000, 0.5), settings.audio());
        assertEquals(new Settings.Probe(Settings.ProbeShape.HYPERBOLIC, 18_000, 30_000, 0.02), settings.probe());
        assertEquals(new Settings.Trigger(Settings.TriggerMode.GPIO, 1, 0.3), settings.trigger());
        assertEquals(new Settings.Http("0.0.0.0", 80, "sesame", List.of("robot.lan")), settings.http());
        assertEquals(new Settings.Storage(50_000_000, true, 20_000), settings.storage());
        assertEquals(new Settings.Gpio(1, 2, 3, 4, 5, 3), settings.gpio());
        assertEquals(new Settings.Ros(true, "ws://localhost:1", "/a", "/b", "/c", "/d", "e", "f"), settings.ros());
    }

    @Test
    void readsTheKeysThatCameLater() {
        Settings settings = Settings.read(LATER_KEYS);

        assertEquals(500, settings.storage().maxPings());
        assertEquals(new Settings.Locate(Path.of("/srv/plan.json"), true), settings.locate());
        assertEquals("/g", settings.ros().initialPoseTopic());
        assertEquals("/h", settings.ros().lostTopic());
    }

    @Test
    void theCommentedFileShowsTheTrueDefaults() throws IOException {
        String uncommented = Files.readString(DEFAULT_FILE).replaceAll("(?m)^#(\\w)(?!.*# example)", "$1");

        assertEquals(Settings.defaults(), Settings.read(DEFAULT_FILE));
        assertEquals(Settings.defaults(), Settings.parse(uncommented, "file"));
    }

    @Test
    void theCommentedFileAndTheManualShowEveryKey() throws IOException {
        Set<String> keys = new HashSet<>();
        for (Path fixture : List.of(FORMAT_1, LATER_KEYS)) {
            keys.addAll(TomlSyntax.parse(Files.readString(fixture), "fixture").keySet());
        }
        String uncommented = Files.readString(DEFAULT_FILE).replaceAll("(?m)^#(\\w)", "$1");
        String manual = Files.readString(Path.of("../docs/settings.md"));

        assertTrue(TomlSyntax.parse(uncommented, "file").keySet().containsAll(keys));
        keys.forEach(key -> assertTrue(manual.contains("`" + key + "`"), key));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            temperature = 20            | did you mean "temperature_c"?
            port = 80                   | did you mean "http.port"?
            audio.playbak = "x"         | did you mean "audio.playback"?
            htp.token = "x"             | did you mean "http.token"?
            audio.dimension = 3         | did you mean "dimension"?
            audio.rate = 44100          | did you mean "audio.rate_hz"?
            format = 2                  | format 2 is newer
            dimension = 4               | dimension must be a number from 2 to 3, not 4
            dimension = 2.5             | whole number
            temperature_c = nan         | temperature_c must be a number
            temperature_c = 20,5        | decimal point
            speaker_mic_distance_m = .082 | in "speaker_mic_distance_m = .082", write 0.082
            mount_x_m = -.5 # by tape   | write -0.5
            temperature_c = 20.         | write 20
            audio.capture = USB         | double quotes
            audio.capture = “USB”       | straight quotes
            right_angles = True         | lower case
            trigger.mode = "sometimes"  | [request, interval, distance, gpio]
            trigger.mode = "gpio"       | gpio.button_pin must be set
            probe.high_hz = 30000       | half of audio.rate_hz
            probe.low_hz = 17000        | below probe.high_hz
            gpio = {led_pin = 4, button_pin = 4} | one pin twice
            http.allowed_hosts = "a"    | list of texts
            ros.url = "localhost"       | ws://
            """)
    void namesTheCauseAndTheCure(String text, String expected) {
        String message = assertThrows(InputException.class, () -> Settings.parse(text + "\n", "my.toml"))
                .getMessage();

        assertTrue(message.startsWith("my.toml") && message.contains(expected), message);
    }

    @Test
    void aMapToLocateInNeedsAGroundRobot() {
        assertEquals(
                Path.of("plan.json"),
                Settings.parse("locate.map = 'plan.json'", "file").locate().map());
        assertThrows(InputException.class, () -> Settings.parse("locate.map = 'plan.json'\ndimension = 3", "file"));
    }

    @Test
    void ignoresLetterCase() {
        assertEquals(
                Settings.parse("[trigger]\nmode = 'interval'", "a"),
                Settings.parse("[Trigger]\nMODE = 'Interval'", "b"));
    }

    @Test
    void aCodePageIsHarmlessInACommentButNeverGuessedInAValue(@TempDir Path folder) throws IOException {
        Path comment = Files.writeString(folder.resolve("a"), "# 20 °C\n", StandardCharsets.ISO_8859_1);
        Path value = Files.writeString(folder.resolve("b"), "state_dir = 'Küche'\n", StandardCharsets.ISO_8859_1);

        assertEquals(Settings.defaults(), Settings.read(comment));
        assertTrue(assertThrows(InputException.class, () -> Settings.read(value))
                .getMessage()
                .contains("UTF-8"));
    }

    @Test
    void keepsTheTokenOutOfLogs() {
        assertFalse(Settings.read(FORMAT_1).toString().contains("sesame"));
    }

    @Test
    void refusesEndlessNesting() {
        assertThrows(InputException.class, () -> Settings.parse("a = " + "[".repeat(100_000), "my.toml"));
        assertThrows(InputException.class, () -> Settings.parse("a.".repeat(100_000) + "a = 1", "my.toml"));
    }

    @Test
    void aDamagedFileIsReadOrRefusedInOneLine() throws IOException {
        String clean = Files.readString(FORMAT_1);
        String letters = "[]{}=.,#\"'\\\n 09eux_-+:é\t";
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 2_000; trial++) {
            StringBuilder text = new StringBuilder(clean);
            for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(4), String.valueOf(letters.charAt(random.nextInt(letters.length()))));
            }
            try {
                Settings.parse(text.toString(), "my.toml");
            } catch (InputException refusal) {
                refused++;
                assertTrue(refusal.getMessage().matches("my\\.toml.+"), refusal.getMessage());
            }
        }
        assertTrue(refused > 1_000);
    }
}
