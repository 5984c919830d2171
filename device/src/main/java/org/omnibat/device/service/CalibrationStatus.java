package org.omnibat.device.service;

import org.jspecify.annotations.Nullable;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationReport;

/**
 * How calibration stands.
 *
 * @param progress what a running calibration is doing; null when none runs
 * @param outcome how the last one since the service started ended
 * @param calibration the one in use
 */
public record CalibrationStatus(
        @Nullable String progress,
        @Nullable CalibrationReport outcome,
        @Nullable Calibration calibration) {}
