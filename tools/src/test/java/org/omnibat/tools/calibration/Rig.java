package org.omnibat.tools.calibration;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.Calibrator;
import org.omnibat.slam.Pose;
import org.omnibat.tools.sim.SimulatedSonar;
import org.omnibat.tools.sim.room.Outline;
import org.omnibat.tools.sim.room.Room;
import org.omnibat.tools.sim.room.RoomBuilder;
import org.omnibat.tools.sim.sound.Hardware;

/** A simulated room in which to calibrate, with its floor, ceiling and reverberation. */
final class Rig {
    private static final Room ROOM = new RoomBuilder(Outline.rectangle(8, 7), new SplittableRandom(1)).build();

    private Rig() {}

    /** Half a metre up, this far from the nearest wall. */
    static Pose facingWallAt(double metres) {
        return new Pose(metres, 3.4, 0.5, Math.PI);
    }

    static SimulatedSonar sonar(Hardware hardware, double celsius) {
        return new SimulatedSonar(ROOM, hardware, celsius, facingWallAt(1.5));
    }

    static CalibrationReport calibrate(Sonar sonar, String toml) {
        return new Calibrator(sonar, Settings.parse(toml, "test"), step -> {}).run(null, null);
    }

    static Calibration succeeded(CalibrationReport report) {
        assertTrue(report.ok(), report.verdict());
        return report.calibration();
    }
}
