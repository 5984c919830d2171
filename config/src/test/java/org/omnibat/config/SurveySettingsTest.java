package org.omnibat.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveySettingsTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void readsFormatOne() {
        SurveySettings read = SurveySettings.read(Path.of("src/test/resources/survey-format-1.toml"), warnings::add);

        assertEquals(new SurveySettings(3, true, 27.4, 0.085, 1), read);
        assertEquals(List.of(), warnings);
    }

    @Test
    void readsBackWhatItWrites() throws IOException {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            boolean stated = random.nextBoolean();
            SurveySettings settings = new SurveySettings(
                    2 + random.nextInt(2),
                    random.nextBoolean(),
                    stated ? random.nextDouble(-40, 60) : 20,
                    Math.pow(10, random.nextDouble(-6, 0)),
                    random.nextBoolean() ? null : random.nextInt(8),
                    stated,
                    random.nextBoolean()
                            ? null
                            : new SurveySettings.Mount(random.nextDouble(-1, 1), random.nextDouble(-1, 1)));

            assertEquals(settings, read(settings.toToml()));
        }
        assertEquals(List.of(), warnings);
    }

    @Test
    void tellsAStatedTemperatureFromAnAssumedOne() throws IOException {
        SurveySettings stated = read("temperature_c = 20");

        assertTrue(stated.temperatureStated());
        assertFalse(read("").temperatureStated());
        assertTrue(stated.hasSameValuesAs(read("")));
        assertFalse(stated.hasSameValuesAs(read("mount_x_m = 0.1")));
    }

    @Test
    void halfAMountLiesOnTheAxis() throws IOException {
        assertEquals(
                new SurveySettings.Mount(0, -0.03), read("mount_y_m = -0.03").mount());
    }

    @Test
    void warnsOfAnUnknownKey() throws IOException {
        assertEquals(SurveySettings.DEFAULTS, read("dimention = 3"));
        assertTrue(warnings.get(0).endsWith("unknown key \"dimention\"; did you mean \"dimension\"?"));
    }

    @Test
    void refusesANewerFormat() {
        assertTrue(assertThrows(InputException.class, () -> read("format = 7"))
                .getMessage()
                .contains("format 7"));
    }

    private SurveySettings read(String text) throws IOException {
        return SurveySettings.read(Files.writeString(folder.resolve("survey.toml"), text), warnings::add);
    }
}
