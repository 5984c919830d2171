package org.omnibat.tools.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.tools.calibration.Rig.succeeded;

import java.util.Locale;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.omnibat.config.Settings;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.Calibrator;
import org.omnibat.device.calibration.Probe;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.SimulatedSonar;
import org.omnibat.tools.sim.sound.Hardware;

/** The settings say 20 °C; the room is warmer, the clocks differ, and every echo sounds too far. */
class WallCalibrationTest {
    private static final double CELSIUS = 29;
    private static final double SOUNDS_FURTHER_METRES = 0.015;
    private static final Settings SETTINGS = Settings.defaults();
    private static final SimulatedSonar SONAR =
            Rig.sonar(new Hardware(11).clockPpm(600).rangeOffsetMetres(SOUNDS_FURTHER_METRES), CELSIUS);

    private static Calibration oneWall;
    private static Calibration twoWalls;

    @BeforeAll
    static void calibrate() {
        oneWall = succeeded(measure(null, 1, 1.0));
        twoWalls = succeeded(measure(oneWall, 2, 2.0));
    }

    @Test
    void oneWallPutsThatDistanceRightAndLeavesTheSpeed() {
        assertEquals(0, errorAt(1, oneWall), 0.001);
        assertEquals(EchoOptions.DEFAULT.speedOfSound(), oneWall.ranging().speedOfSound());
    }

    @Test
    void twoWallsGiveTheHiddenOffsetAndSpeedOfSound() {
        assertEquals(-SOUNDS_FURTHER_METRES, twoWalls.ranging().offsetMetres(), 0.002);
        assertEquals(EchoOptions.speedOfSoundAt(CELSIUS), twoWalls.ranging().speedOfSound(), 0.6);
    }

    @Test
    void rangingIsBetterAtOtherDistances() {
        double before = rootMeanSquareError(null);
        double after = rootMeanSquareError(twoWalls);

        System.out.printf(
                Locale.ROOT, "range error: %.1f mm before calibration, %.1f mm after%n", 1e3 * before, 1e3 * after);
        assertTrue(after < 0.002 && after < before / 5, before + " m before, " + after + " m after");
    }

    @Test
    void aDistanceWhereNoWallIsFails() {
        CalibrationReport report = measure(oneWall, 2.6, 1.8);

        assertFalse(report.ok());
        assertTrue(report.verdict().matches(".*no clear echo.*The old calibration is kept."), report.verdict());
    }

    @Test
    void aMisreadTapeGivesAnImpossibleSpeedAndFails() {
        CalibrationReport report = measure(oneWall, 1.6, 1.7);

        assertFalse(report.ok());
        assertTrue(report.verdict().contains("no room's air"), report.verdict());
    }

    @Test
    void centimetresAreRefused() {
        assertTrue(measure(oneWall, 1, 100.0).verdict().contains("in metres"));
    }

    @Test
    void measuringTheDeviceAgainKeepsTheCorrectionsButNotAWaitingWall() {
        Calibration again = succeeded(measure(oneWall, 1.5, null));

        assertEquals(oneWall.ranging().offsetMetres(), again.ranging().offsetMetres());
        assertEquals(null, again.ranging().firstWall());
    }

    private static CalibrationReport measure(Calibration previous, double trueMetres, Double tapeMetres) {
        SONAR.place(Rig.facingWallAt(trueMetres), Vector3.ZERO);
        return new Calibrator(SONAR, SETTINGS, step -> {}).run(previous, tapeMetres);
    }

    private static double rootMeanSquareError(Calibration calibration) {
        return Math.sqrt(DoubleStream.of(0.4, 0.8, 1.3, 1.7, 2.3, 2.8)
                .map(metres -> Math.pow(errorAt(metres, calibration), 2))
                .average()
                .orElseThrow());
    }

    /** How far the nearest echo is from the wall's true distance. */
    private static double errorAt(double metres, Calibration calibration) {
        SONAR.place(Rig.facingWallAt(metres), Vector3.ZERO);
        Sound probe = Probe.of(SETTINGS, calibration).render(SONAR.rate());
        EchoOptions options = calibration == null ? EchoOptions.DEFAULT : calibration.applyTo(EchoOptions.DEFAULT);
        return new EchoFinder(probe, options)
                .listen(SONAR.playAndWait(probe, 0.2).recording()).echoes().stream()
                        .mapToDouble(echo -> Math.abs(echo.range() - metres))
                        .min()
                        .orElseThrow();
    }
}
