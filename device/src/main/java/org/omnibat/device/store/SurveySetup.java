package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;

/** What holds for every ping of one survey, and is stored with it so that replay agrees with the live map. */
public record SurveySetup(
        SurveySettings settings, Sound probe, @Nullable Calibration calibration) {
    /** Another JVM may round a sine differently; any change of a setting moves the samples far more. */
    private static final double SAME_SAMPLE = 1e-6;

    public PipelineSetup forPipeline() {
        PipelineSetup plain = PipelineSetup.of(probe, settings);
        return calibration == null ? plain : plain.calibratedBy(calibration::applyTo);
    }

    /** Whether pings made with this set-up belong in the survey that a folder holds. */
    public boolean matches(Path folder) {
        return settings.hasSameValuesAs(SurveySettings.read(folder.resolve(Survey.SETTINGS), warning -> {}))
                && isSameProbe(Wav.read(folder.resolve(Survey.PROBE)))
                && Arrays.equals(bytesOf(Optional.ofNullable(calibration)), bytesOf(CalibrationFile.readFrom(folder)));
    }

    /** What it takes on the disk. */
    public int bytes() {
        return settings.toToml().length() + Wav.encode(probe).length + bytesOf(Optional.ofNullable(calibration)).length;
    }

    void writeTo(Path folder) throws IOException {
        AtomicFile.write(folder.resolve(Survey.SETTINGS), settings.toToml());
        AtomicFile.write(folder.resolve(Survey.PROBE), Wav.encode(probe));
        if (calibration == null) {
            Files.deleteIfExists(folder.resolve(CalibrationFile.NAME));
        } else {
            AtomicFile.write(folder.resolve(CalibrationFile.NAME), CalibrationFile.encode(calibration));
        }
    }

    private boolean isSameProbe(Sound other) {
        return other.rate() == probe.rate()
                && other.frames() == probe.frames()
                && IntStream.range(0, probe.frames())
                        .allMatch(i -> Math.abs(other.channels()[0][i] - probe.channels()[0][i]) < SAME_SAMPLE);
    }

    private static byte[] bytesOf(Optional<Calibration> calibration) {
        return calibration.map(CalibrationFile::encode).orElse(new byte[0]);
    }
}
