package org.omnibat.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that go onto a board: the example settings and the systemd unit. */
class BoardFilesTest {
    private static final Path UNIT = Path.of("src/main/systemd/omnibat.service").toAbsolutePath();
    private static final Path ANALYZE = Path.of("/usr/bin/systemd-analyze");

    @Test
    void everyExampleLoadsAndNamesItsCard() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("examples"))) {
            List<Settings> examples = files.map(Settings::read).toList();

            assertFalse(examples.isEmpty());
            examples.forEach(
                    example -> assertNotEquals("default", example.audio().capture()));
        }
    }

    @Test
    void theI2sExampleLeavesTheOverlaysPinsAlone() {
        List<Integer> pins = Settings.read(Path.of("examples/i2s.toml")).gpio().pins();

        assertTrue(Collections.disjoint(pins, List.of(16, 18, 19, 20, 21)), pins.toString());
    }

    @Test
    void theUnitsExposureIsAtMostThree() throws Exception {
        String report = analyze("security", "--offline=true", UNIT.toString());

        Matcher exposure = Pattern.compile("Overall exposure level for omnibat.service: ([0-9.]+)")
                .matcher(report);
        assertTrue(exposure.find(), report);
        assertTrue(Double.parseDouble(exposure.group(1)) <= 3.0, exposure.group());
    }

    @Test
    void systemdUnderstandsEveryLineOfTheUnit(@TempDir Path folder) throws Exception {
        // It also checks that the command exists, and omnibat is not installed here.
        String runnable = Files.readString(UNIT).replace("/usr/bin/omnibat", "/bin/true");
        Path copy = Files.writeString(folder.resolve("omnibat.service"), runnable);

        assertEquals("", analyze("verify", "--recursive-errors=no", "--man=no", copy.toString()));
    }

    @Test
    void theUnitUsesTheProgramsOwnPaths() throws IOException {
        List<String> lines = Files.readAllLines(UNIT);

        assertTrue(lines.contains("ExecStart=/usr/bin/omnibat run --config " + Settings.INSTALLED_FILE));
        assertTrue(lines.contains("StateDirectory="
                + Path.of("/var/lib").relativize(Settings.defaults().stateDir())));
    }

    private static String analyze(String... arguments) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(ANALYZE), "needs systemd-analyze");
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, ANALYZE.toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String said = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), said);
        return said;
    }
}
