package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Mixer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.device.DeviceException;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

class SoundCardTest {
    /** A loaded machine drops buffers, which spoils a ping now and then; a wrong format spoils every one. */
    private static final int ATTEMPTS = 8;

    private static VirtualRoom room;

    @BeforeAll
    static void startRoom(@TempDir Path folder) throws Exception {
        room = VirtualRoom.start(folder, 100);
    }

    @AfterAll
    static void stopRoom() {
        if (room != null) {
            room.close();
        }
    }

    @ParameterizedTest
    @CsvSource({"44100, 16, 1", "48000, 24, 2", "96000, 32, 2"})
    void hearsTheWallInEveryFormat(int rate, int bits, int channels) throws Exception {
        AudioFormat format = new AudioFormat(rate, bits, channels, true, false);
        Mixer.Info device = AudioDevices.find(Side.CAPTURE, "default").mixer().getMixerInfo();
        Lines lines =
                new Lines(AudioSystem.getSourceDataLine(format, device), AudioSystem.getTargetDataLine(format, device));
        lines.playback().open(format, rate / 5 * format.getFrameSize());
        lines.capture().open(format);
        Sound probe = Sweep.DEFAULT.render(rate, 0.3);
        try (Duplex duplex = new Duplex(lines)) {
            duplex.start();
            assertHearsTheWall(probe, () -> {
                Sound recording =
                        duplex.play(probe, Sonar.MAX_LATENCY_SECONDS).join().recording();
                assertEquals(channels, recording.channels().length);
                return recording;
            });
        }
    }

    @Test
    void namesTheDevicesThereAreWhenOneIsMissing() {
        DeviceException refusal = assertThrows(DeviceException.class, () -> SoundCard.open("default", "Nope", 48_000));
        assertTrue(refusal.getMessage().matches("audio.capture = \"Nope\".*names: default.*"), refusal.getMessage());
    }

    private static void assertHearsTheWall(Sound probe, Supplier<Sound> ping) {
        assertTrue(Stream.generate(ping)
                .limit(ATTEMPTS)
                .anyMatch(recording -> new EchoFinder(probe, EchoOptions.DEFAULT)
                        .listen(recording).echoes().stream()
                                .anyMatch(echo -> Math.abs(echo.range() - 1.2) < 0.005 && echo.strength() > 0.4)));
    }
}
