package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
class RunCommandTest {
    private static final String RECORDING = "recording to ";
    private static final int TERMINATED = 143;

    @TempDir
    Path folder;

    @Test
    void aSimulationDrivesItselfAndLeavesNothingBehind() throws Exception {
        Process run = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "--simulate",
                        "--config",
                        settings("http.port = 0").toString())
                .start();
        try {
            String line = run.errorReader()
                    .lines()
                    .filter(text -> text.startsWith(RECORDING))
                    .findFirst()
                    .orElseThrow();
            Path survey = Path.of(line.substring(RECORDING.length()));
            assertTrue(survey.startsWith(folder));
            while (!Files.exists(survey.resolve("ping-003.wav"))) {
                Thread.sleep(50);
            }
            run.toHandle().destroy();
            assertEquals(TERMINATED, run.waitFor());
            assertFalse(Files.exists(survey.getParent()));
        } finally {
            run.destroyForcibly();
        }
    }

    @Test
    void aPortThatIsTakenIsNamed() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Path file = settings("http.port = " + taken.getLocalPort());
            Invocation.of("run", "--simulate", "--config", file).assertFailed(2, "http.port");
        }
    }

    @Test
    void aStateFolderThatCannotBeMadeIsNamed() throws IOException {
        Path file = settings("state_dir = '" + folder.resolve("omnibat.toml") + "'");
        Invocation.of("run", "--config", file).assertFailed(2, "state_dir", "this is a file");
    }

    private Path settings(String toml) throws IOException {
        return Files.writeString(folder.resolve("omnibat.toml"), toml);
    }
}
