package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import java.lang.reflect.Proxy;
import java.util.List;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.Port;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;
import org.omnibat.device.audio.AudioDevices.Entry;

/** Mixers as Java Sound has them on other systems: freely named, and each for one direction. */
class WithoutAlsaTest {
    private final List<Mixer> mixers = List.of(
            mixer("Port Speakers", Port.class),
            mixer("Primary Sound Driver", SourceDataLine.class),
            mixer("USB Headset", SourceDataLine.class),
            mixer("Primary Sound Capture Driver", TargetDataLine.class),
            mixer("USB Headset", TargetDataLine.class));

    @Test
    void theDefaultIsTheFirstMixerOfEachDirectionAndOthersGoByTheirNames() {
        List<Entry> entries = AudioDevices.entriesOf(mixers);

        assertSame(
                mixers.get(1),
                AudioDevices.find(Side.PLAYBACK, "default", entries).mixer());
        assertSame(
                mixers.get(3),
                AudioDevices.find(Side.CAPTURE, "default", entries).mixer());
        assertSame(
                mixers.get(2),
                AudioDevices.find(Side.PLAYBACK, "usb headset", entries).mixer());
        assertSame(
                mixers.get(4),
                AudioDevices.find(Side.CAPTURE, "usb headset", entries).mixer());
    }

    @Test
    void besideAlsaOnlyItsDevicesAreListed() {
        List<Entry> entries =
                AudioDevices.entriesOf(List.of(mixers.get(1), mixer("Device [plughw:1,0]", SourceDataLine.class)));

        assertEquals(
                List.of("Device"),
                entries.stream().map(entry -> entry.device().name()).toList());
    }

    private static Mixer mixer(String name, Class<? extends Line> offered) {
        Mixer.Info info = new Mixer.Info(name, "", "Direct Audio Device: " + name, "") {};
        return (Mixer) Proxy.newProxyInstance(
                WithoutAlsaTest.class.getClassLoader(),
                new Class<?>[] {Mixer.class},
                (self, method, arguments) -> switch (method.getName()) {
                    case "getMixerInfo" -> info;
                    case "isLineSupported" -> ((Line.Info) arguments[0]).getLineClass() == offered;
                    case "hashCode" -> name.hashCode();
                    case "equals" -> System.identityHashCode(self) == System.identityHashCode(arguments[0]);
                    default -> throw new UnsupportedOperationException(method.getName());
                });
    }
}
