package org.omnibat.device.service;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.Calibrator;
import org.omnibat.device.store.StateFolder;

/** Runs one calibration at a time, in its turn among the pings. Only one that succeeds replaces the old. */
final class CalibrationDesk {
    private static final Logger LOG = Logger.getLogger(CalibrationDesk.class.getName());

    private final Settings settings;
    private final Sonar sonar;
    private final StateFolder state;
    private final PingDesk pings;
    private final Runnable changed;
    private final AtomicReference<@Nullable String> progress = new AtomicReference<>();
    private volatile @Nullable CalibrationReport outcome;

    CalibrationDesk(Settings settings, Sonar sonar, StateFolder state, PingDesk pings, Runnable changed) {
        this.settings = settings;
        this.sonar = sonar;
        this.state = state;
        this.pings = pings;
        this.changed = changed;
    }

    boolean isRunning() {
        return progress.get() != null;
    }

    CalibrationStatus status() {
        return new CalibrationStatus(progress.get(), outcome, pings.calibration());
    }

    /** @param wallMetres the distance to the wall that the device faces, or null to measure the device alone */
    CompletableFuture<CalibrationReport> start(@Nullable Double wallMetres) {
        if (!progress.compareAndSet(null, "Starting")) {
            return CompletableFuture.failedFuture(
                    new Refusal(Refusal.Reason.CONFLICT, "a calibration is running already; wait for it"));
        }
        changed.run();
        return pings.alone(() -> measure(wallMetres)).whenComplete((report, failure) -> {
            outcome = failure == null ? report : outcome;
            progress.set(null);
            changed.run();
        });
    }

    private CalibrationReport measure(@Nullable Double wallMetres) {
        CalibrationReport report = new Calibrator(sonar, settings, this::note).run(pings.calibration(), wallMetres);
        LOG.log(report.ok() ? Level.INFO : Level.WARNING, report.verdict());
        Calibration measured = report.calibration();
        if (measured != null) {
            store(measured);
            pings.recalibrate();
        }
        return report;
    }

    private void store(Calibration calibration) {
        try {
            state.store(calibration);
        } catch (IOException failure) {
            throw new Refusal(
                    Refusal.Reason.NO_SPACE,
                    "the calibration cannot be stored, so the old one is kept: " + InputException.reason(failure));
        }
    }

    private void note(String step) {
        pings.noteProgress();
        progress.set(step);
        changed.run();
    }
}
