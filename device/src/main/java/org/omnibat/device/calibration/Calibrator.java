package org.omnibat.device.calibration;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.Sonar;

/** Calibrates a device that stands still. It stores nothing, so a failure leaves the old calibration as it was. */
public final class Calibrator {
    /** Nearer, the echo mixes with the device's own sound; further, it drowns in the room's. */
    private static final double NEAREST_WALL_METRES = 0.75;

    private static final double FURTHEST_WALL_METRES = 5;

    private final Sonar sonar;
    private final Settings settings;
    private final Consumer<String> progress;

    /** As each step begins, {@code progress} is told a few words. */
    public Calibrator(Sonar sonar, Settings settings, Consumer<String> progress) {
        this.sonar = sonar;
        this.settings = settings;
        this.progress = progress;
    }

    /** Throws an {@link InputException} when a wall at this distance cannot serve. */
    public static void requireUsableWall(double metres) {
        if (!(metres >= NEAREST_WALL_METRES && metres <= FURTHEST_WALL_METRES)) {
            throw new InputException("the wall's distance is in metres, from " + NEAREST_WALL_METRES + " to "
                    + FURTHEST_WALL_METRES + ", not " + metres);
        }
    }

    /**
     * Measures the device or, given a distance, the wall that it faces. A device that has no calibration yet is
     * measured first. Every failure is a report, not an exception.
     */
    public CalibrationReport run(@Nullable Calibration previous, @Nullable Double wallMetres) {
        try {
            if (wallMetres == null) {
                return measureDevice(previous);
            }
            requireUsableWall(wallMetres);
            return measureWall(previous, wallMetres);
        } catch (Failure | DeviceException | InputException | IllegalArgumentException e) {
            String kept = previous == null ? "Nothing was stored." : "The old calibration is kept.";
            return new CalibrationReport(null, List.of(), "Calibration failed: " + e.getMessage() + ". " + kept);
        }
    }

    private CalibrationReport measureDevice(@Nullable Calibration previous) {
        Ranging kept = previous == null ? null : previous.ranging();
        DeviceMeasurement.Result device = new DeviceMeasurement(sonar, settings, progress).run();
        Calibration calibration = device.calibration().withRanging(kept == null ? null : kept.withoutFirstWall());
        return new CalibrationReport(
                calibration, Wording.findings(calibration), Wording.deviceVerdict(calibration, device, settings));
    }

    private CalibrationReport measureWall(@Nullable Calibration previous, double metres) {
        Calibration device = previous != null
                ? previous
                : new DeviceMeasurement(sonar, settings, progress).run().calibration();
        progress.accept("measuring the wall");
        Ranging ranging = new WallMeasurement(sonar, settings, device).run(metres);
        Calibration calibration = device.withRanging(ranging);
        return new CalibrationReport(
                calibration, Wording.findings(calibration), Wording.wallVerdict(calibration, ranging));
    }
}
