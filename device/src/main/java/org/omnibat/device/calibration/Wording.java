package org.omnibat.device.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.omnibat.config.Settings;
import org.omnibat.device.pipeline.AirTemperature;

/** A calibration in plain words. */
final class Wording {
    static final String MAKE_IT_HEARD = "check the wiring and the amplifier's power, unmute and raise both sides in"
            + " alsamixer, and turn off any echo cancellation";
    static final String MORE_RANGE = "raise the volume in alsamixer, move the microphone away from fans and motors,"
            + " or lengthen probe.length_s";
    static final String UNSTEADY = "the sweep sounds different each time; keep the robot still and the room quiet,"
            + " stop programs that load the processor, and turn off any echo cancellation";

    /** In a room of 4 by 5 m, some wall is always about this far away. */
    private static final double GOOD_RANGE_METRES = 4;

    /** With less band than this, echoes within about 5 cm of each other merge. */
    private static final double GOOD_BAND_HERTZ = 3500;

    /** Below the last bit of a 24-bit converter, so only digital silence is as quiet. */
    private static final double QUIETEST_MICROPHONE_DECIBELS = -150;

    private Wording() {}

    static List<String> findings(Calibration found) {
        List<String> lines = new ArrayList<>(List.of(
                "microphone: channel " + found.channel(),
                String.format(Locale.ROOT, "level: %.3f of full scale", found.level()),
                String.format(
                        Locale.ROOT, "usable band: %.1f to %.1f kHz", found.lowHertz() / 1e3, found.highHertz() / 1e3),
                String.format(
                        Locale.ROOT,
                        "latency: %.1f ms, with a jitter of %.2f ms",
                        1e3 * found.latencySeconds(),
                        1e3 * found.jitterSeconds()),
                "clock mismatch: " + Math.round(1e6 * (found.clockRatio() - 1)) + " ppm",
                "noise floor: " + Math.round(found.noiseDecibels()) + " dB of full scale",
                "automatic gain: none"));
        Ranging ranging = found.ranging();
        if (ranging != null) {
            lines.add(String.format(Locale.ROOT, "range offset: %+.1f mm", 1e3 * ranging.offsetMetres()));
            if (ranging.speedOfSound() != ranging.assumedSpeedOfSound()) {
                lines.add(String.format(Locale.ROOT, "speed of sound: %.1f m/s", ranging.speedOfSound()));
            }
        }
        return lines;
    }

    static String deviceVerdict(Calibration found, DeviceMeasurement.Result device, Settings settings) {
        LevelSearch.Limit limit = device.limit();
        List<String> cautions = new ArrayList<>();
        device.flaws().forEach(flaw -> cautions.add("Note that " + flaw.describe() + "."));
        AirTemperature.of(settings.survey()).warning().ifPresent(warning -> cautions.add(warning.text()));
        if (found.expectedRangeMetres() < GOOD_RANGE_METRES) {
            cautions.add("For more range, " + (limit == LevelSearch.Limit.NONE ? MORE_RANGE : moreRangeDespite(limit))
                    + ".");
        }
        if (found.highHertz() - found.lowHertz() < GOOD_BAND_HERTZ) {
            cautions.add("The band is narrow, so near echoes merge: widen [probe], or use a better speaker.");
        }
        if (settings.audio().chosenLevel() != null && limit != LevelSearch.Limit.NONE) {
            cautions.add(
                    "The sweep clips or distorts at your audio.level: remove that setting, to use the level found.");
        }
        if (found.noiseDecibels() < QUIETEST_MICROPHONE_DECIBELS) {
            cautions.add(
                    "It hears no noise at all: turn off any noise gate, and check that audio.capture is a microphone, not a copy of the output.");
        }
        String grade = cautions.isEmpty() ? "The device is good. " : "The device is usable. ";
        return (grade + range(found) + " " + String.join(" ", cautions)).strip();
    }

    static String wallVerdict(Calibration found, Ranging ranging) {
        String offset =
                String.format(Locale.ROOT, "Ranges are now corrected by %+.1f mm", 1e3 * ranging.offsetMetres());
        if (ranging.firstWall() == null) {
            return String.format(
                    Locale.ROOT,
                    "%s, and sound travels at %.1f m/s here. %s",
                    offset,
                    ranging.speedOfSound(),
                    range(found));
        }
        return offset + ". " + range(found) + " For the speed of sound too, measure again from at least "
                + WallMeasurement.LEAST_APART_METRES + " m further away.";
    }

    private static String range(Calibration found) {
        return found.expectedRangeMetres() >= DeviceMeasurement.MOST_RANGE_METRES
                ? "Expected range: as far as the room's reverberation allows."
                : String.format(
                        Locale.ROOT,
                        "Expected range: %.1f m; beyond that, noise hides a hard wall.",
                        found.expectedRangeMetres());
    }

    private static String moreRangeDespite(LevelSearch.Limit limit) {
        return limit == LevelSearch.Limit.CLIPPING
                ? "lower the microphone's gain in alsamixer and calibrate again, so that the sweep can be louder"
                : "use a speaker and amplifier that play louder without distorting, or lengthen probe.length_s";
    }
}
