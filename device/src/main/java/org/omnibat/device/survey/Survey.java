package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;

/**
 * A folder of recordings; docs/formats.md describes it. Sound is read only when it is needed, one file at a time.
 *
 * @param pings in the order of travel; there may be none
 */
public record Survey(Path folder, SurveySettings settings, Path probeFile, List<RecordedPing> pings) {
    public static final String PROBE = "probe.wav";
    public static final String SETTINGS = "survey.toml";
    public static final String ODOMETRY = "odometry.csv";

    /** Three and a half hours at four pings a second. */
    public static final int MAX_PINGS = 50_000;

    public static Survey open(Path folder, Consumer<String> warnings) {
        SurveyFolder files = new SurveyFolder(folder);
        Survey survey = open(folder, files, warnings);
        return files.part(ODOMETRY)
                .filter(file -> hasContent(file, warnings))
                .map(file -> new Odometry(file, warnings).attachTo(survey.pings, survey.settings.dimension()))
                .map(pings -> new Survey(folder, survey.settings, survey.probeFile, pings))
                .orElse(survey);
    }

    /** Opens a survey without so much as reading its odometry, which may be what is wrong with it. */
    public static Survey openWithoutOdometry(Path folder, Consumer<String> warnings) {
        return open(folder, new SurveyFolder(folder), warnings);
    }

    private static Survey open(Path folder, SurveyFolder files, Consumer<String> warnings) {
        Path probe = files.part(PROBE)
                .orElseThrow(() -> new InputException(
                        folder.resolve(PROBE) + ": no such file; a survey needs the sound that was played"));
        SurveySettings settings = files.part(SETTINGS)
                .map(file -> SurveySettings.read(file, warnings))
                .orElse(SurveySettings.DEFAULTS);
        List<RecordedPing> pings = files.recordings().entrySet().stream()
                .map(recording -> new RecordedPing(recording.getKey(), recording.getValue(), null, null))
                .toList();
        return new Survey(folder, settings, probe, pings);
    }

    private static boolean hasContent(Path odometry, Consumer<String> warnings) {
        boolean empty = odometry.toFile().length() == 0;
        if (empty) {
            warnings.accept(odometry + ": the file is empty, so there is no odometry");
        }
        return !empty;
    }

    public Survey withRightAngles() {
        return new Survey(folder, settings.withRightAngles(), probeFile, pings);
    }

    /** The probe, the settings and the calibration with which the survey was recorded. */
    public PipelineSetup setup() {
        PipelineSetup plain = PipelineSetup.of(Wav.read(probeFile), settings);
        return CalibrationFile.readFrom(folder)
                .map(calibration -> plain.calibratedBy(calibration::applyTo))
                .orElse(plain);
    }

    /** Feeds every ping to a pipeline. One that cannot be read is rejected, and the others are used. */
    public void replayInto(Pipeline pipeline, Consumer<PingEchoes> afterEach) {
        for (RecordedPing ping : pings) {
            afterEach.accept(replay(ping, pipeline));
        }
    }

    /** Seconds by ping id: the recorded times, or where there are none, each ping's index. */
    public Map<String, Double> timestamps() {
        boolean timed = pings.stream().anyMatch(ping -> ping.time() != null);
        Map<String, Double> timestamps = new HashMap<>();
        for (int index = 0; index < pings.size(); index++) {
            Double time = timed ? pings.get(index).time() : Double.valueOf(index);
            if (time != null) {
                timestamps.put(pings.get(index).id(), time);
            }
        }
        return timestamps;
    }

    private static PingEchoes replay(RecordedPing ping, Pipeline pipeline) {
        Sound recording;
        try {
            recording = Wav.read(ping.file());
        } catch (InputException unreadable) {
            Throwable cause = Objects.requireNonNullElse(unreadable.getCause(), unreadable);
            PingEchoes lost = PingEchoes.rejected("the file cannot be read: " + cause.getMessage());
            pipeline.add(ping.id(), lost, ping.odometry());
            return lost;
        }
        return pipeline.hear(ping.id(), recording, ping.odometry());
    }
}
