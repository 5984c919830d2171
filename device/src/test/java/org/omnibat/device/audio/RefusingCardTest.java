package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.DeviceException;

/** Devices that take few formats, lack a side, or are busy. */
class RefusingCardTest {
    private final List<AudioFormat> open = new ArrayList<>();

    /** In a process of its own, because Java Sound keeps what it first learns of a device. */
    static final class Keeper {
        private Keeper() {}

        public static void main(String[] arguments) throws InterruptedException {
            SoundCard card = new SoundCard(
                    "default", "default", 48_000, cause -> Runtime.getRuntime().halt(3));
            card.keepOpen();
            System.out.println(card.problem());
            Thread.sleep(Long.MAX_VALUE);
        }
    }

    /** The capture side reads a file, so ALSA refuses it until that is there, as it does a busy or absent microphone. */
    @Test
    @Timeout(120)
    void aDefaultThatOnlyPlaysIsNamedAndWaitedForAndOnlyItsComingFreeAsksForARestart(@TempDir Path folder)
            throws Exception {
        Path sound = folder.resolve("sound.raw");
        Process keeper = startKeeper(Files.writeString(
                folder.resolve("asound.conf"),
                "pcm.!default { type asym playback.pcm { type null } capture.pcm { type file slave.pcm { type null }"
                        + " file \"/dev/null\" infile \"" + sound + "\" } }\n"));
        try (BufferedReader said = keeper.inputReader()) {
            String problem = said.readLine();
            assertTrue(problem.contains("\"default\" has no capture side, or is busy; no device can record"), problem);
            assertFalse(keeper.waitFor(3, TimeUnit.SECONDS));
            Files.createFile(sound);
            assertEquals(3, keeper.waitFor());
        } finally {
            keeper.destroyForcibly();
        }
    }

    @Test
    void linesFallBackToTheBestFormatAtARateThatBothSidesTake() {
        Lines lines = Lines.open(
                device("Speaker", format -> format.getChannels() == 2 && format.getSampleSizeInBits() == 16),
                device(
                        "Microphone",
                        format -> format.getSampleRate() == 44_100
                                && format.getFrameSize() <= 3
                                && format.getChannels() == 1),
                48_000);
        assertEquals(44_100, lines.rate());
        assertEquals(List.of(4, 3), open.stream().map(AudioFormat::getFrameSize).toList());
    }

    @Test
    void aCardThatRefusesEveryFormatIsNamedAndNoLineIsLeftOpen() {
        DeviceException refusal = assertThrows(
                DeviceException.class,
                () -> Lines.open(device("Speaker", format -> true), device("Microphone", format -> false), 48_000));
        assertTrue(refusal.getMessage().contains("\"Microphone\" cannot be opened for capture"), refusal.getMessage());
        assertEquals(List.of(), open);
    }

    private static Process startKeeper(Path alsaSettings) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder keeper =
                new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Keeper.class.getName());
        keeper.environment().put("ALSA_CONFIG_PATH", alsaSettings.toString());
        return keeper.redirectError(ProcessBuilder.Redirect.DISCARD).start();
    }

    /** No plugin of ALSA's refuses a rate, so this stands in for a card that does. */
    private AudioDevices.Entry device(String name, Predicate<AudioFormat> takes) {
        Object mixer = Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {Mixer.class},
                (self, getLine, arguments) -> line(((Line.Info) arguments[0]).getLineClass(), takes));
        return new AudioDevices.Entry(new AudioDevices.Device(name, name, true, true), (Mixer) mixer);
    }

    private Object line(Class<?> kind, Predicate<AudioFormat> takes) {
        AudioFormat[] format = new AudioFormat[1];
        return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {kind}, (self, method, arguments) -> {
            if (method.getName().equals("open")) {
                format[0] = (AudioFormat) arguments[0];
                if (!takes.test(format[0])) {
                    throw new LineUnavailableException();
                }
                open.add(format[0]);
            } else if (method.getName().equals("close")) {
                open.remove(format[0]);
            }
            return method.getName().equals("getFormat") ? format[0] : null;
        });
    }
}
