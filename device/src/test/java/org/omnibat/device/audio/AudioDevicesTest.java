package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.device.audio.AudioDevices.Device;

class AudioDevicesTest {
    private static final List<Device> DEVICES = List.of(
            new Device("default", "USB PnP Sound Device, USB Audio, USB Audio", true, true),
            new Device("Device", "USB PnP Sound Device, USB Audio, USB Audio", true, true),
            new Device("Loopback", "Loopback, Loopback PCM 1", true, true),
            new Device("Loopback,1", "Loopback, Loopback PCM", true, true));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Device [plughw:1,0]     | Device
            Device [plughw:3,0]     | Device
            Loopback [plughw:0,1]   | Loopback,1
            Device [default]        | default
            Port Device [hw:1]      |
            """)
    void aCardKeepsItsNameWhenItsNumberChanges(String mixerName, String name) {
        assertEquals(Optional.ofNullable(name), AudioDevices.nameOfMixer(mixerName));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            default                    | default
            device                     | Device
            usb pnp                    | Device
            plughw:CARD=Device,DEV=0   | Device
            hw:Loopback,1              | Loopback,1
            Loopback PCM               |
            hw:1,0                     |
            1                          |
            ''                         |
            """)
    void choosesByNameAndNeverByNumberOrGuess(String wanted, String chosen) {
        assertEquals(
                Optional.ofNullable(chosen),
                AudioDevices.choose(wanted, DEVICES).map(Device::name));
    }

    @Test
    void whereTheDefaultOnlyPlaysTheOnlyMicrophoneIsUsedAndSeveralAreNamed() {
        Device jack = new Device("default", "bcm2835 Headphones", true, false);
        Device usb = new Device("Device", "USB Audio", false, true);
        assertEquals(Optional.of(usb), AudioDevices.choose(Side.CAPTURE, "default", List.of(jack, usb)));
        assertEquals(Optional.of(jack), AudioDevices.choose(Side.PLAYBACK, "default", List.of(jack, usb)));
        assertEquals(Optional.empty(), AudioDevices.choose(Side.CAPTURE, "Unplugged", List.of(jack, usb)));

        List<Device> two = List.of(jack, usb, new Device("Webcam", "USB Camera", false, true));
        assertEquals(Optional.empty(), AudioDevices.choose(Side.CAPTURE, "default", two));
        String message = AudioDevices.missing(Side.CAPTURE, "default", two).getMessage();
        assertTrue(message.endsWith("set audio.capture to one of these names: Device; Webcam"), message);
    }
}
