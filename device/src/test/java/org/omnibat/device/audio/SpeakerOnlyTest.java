package org.omnibat.device.audio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What a Raspberry Pi's default device is like, and so what the default settings first meet. */
class SpeakerOnlyTest {
    /** In a process of its own, because Java Sound keeps what it first learns of a device. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] arguments) {
            Lines.open("default", "default", 48_000).close();
        }
    }

    @Test
    @Timeout(60)
    void aDeviceWithNoMicrophoneIsNamedAsSuch(@TempDir Path folder) throws Exception {
        Path alsa = Files.writeString(
                folder.resolve("asound.conf"), "pcm.!default { type asym playback.pcm { type null } }\n");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder opener =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Opener.class.getName());
        opener.environment().put("ALSA_CONFIG_PATH", alsa.toString());

        String said = new String(opener.start().getErrorStream().readAllBytes(), UTF_8);

        assertTrue(said.contains("\"default\" has no capture side, or is busy; set audio.capture"), said);
    }
}
