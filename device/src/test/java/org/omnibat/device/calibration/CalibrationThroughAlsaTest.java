package org.omnibat.device.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.audio.VirtualRoom;

class CalibrationThroughAlsaTest {
    /** A busy machine makes the sound server lose samples, and calibration then rightly asks to be run again. */
    private static final int TRIES = 3;

    private final Settings settings = Settings.defaults();

    @Test
    void measuresTheDeviceAndAWall(@TempDir Path folder) throws Exception {
        try (VirtualRoom room = VirtualRoom.start(folder, 200);
                SoundCard card = SoundCard.open("default", "default", VirtualRoom.RATE)) {
            room.moveTo(1.2, 1.7);
            Calibrator calibrator = new Calibrator(card, settings, step -> {});

            Calibration device = insist(calibrator, null, null);
            Calibration withWall = insist(calibrator, device, 1.21);
            TestPing ping = TestPing.run(card, settings, withWall);

            assertEquals(0, 1e6 * (device.clockRatio() - 1), 2);
            assertTrue(device.latencySeconds() > 0.1 && device.latencySeconds() < 1, device.toString());
            assertEquals(2000, device.lowHertz());
            assertEquals(16_000, device.highHertz());
            // The room's noise is white at 2e-4, and the band holds 14 of its 24 kHz.
            assertEquals(20 * Math.log10(2e-4 * Math.sqrt(14.0 / 24)), device.noiseDecibels(), 1.5);
            assertEquals(0.01, withWall.ranging().offsetMetres(), 0.001);
            assertTrue(ping.ok(), ping.verdict());
        }
    }

    private static Calibration insist(Calibrator calibrator, Calibration previous, Double wallMetres) {
        CalibrationReport report = calibrator.run(previous, wallMetres);
        for (int tries = 1; tries < TRIES && !report.ok(); tries++) {
            report = calibrator.run(previous, wallMetres);
        }
        assertTrue(report.ok(), report.verdict());
        return report.calibration();
    }
}
