package org.omnibat.device.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.pipeline.PingSink;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.wav.SoundFile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Warning;

/**
 * A folder of recordings; docs/formats.md describes it. Sound is read only when it is needed, a little at a time.
 * {@link SurveySource} finds the folder in a zip.
 *
 * @param pings in the order of travel; there may be none
 * @param mended the robot's faults that were mended in reading, for the map's warnings
 */
public record Survey(
        Path folder, SurveySettings settings, Path probeFile, List<RecordedPing> pings, List<Warning> mended) {
    public static final String PROBE = "probe.wav";
    public static final String SETTINGS = "survey.toml";
    public static final String ODOMETRY = "odometry.csv";

    /** Three and a half hours at four pings a second. */
    public static final int MAX_PINGS = 50_000;

    /** A shorter recording is taken for one ping without a search for more. */
    private static final double ONE_PING_SECONDS = 0.6;

    /** One in which nothing was mended. */
    public Survey(Path folder, SurveySettings settings, Path probeFile, List<RecordedPing> pings) {
        this(folder, settings, probeFile, pings, List.of());
    }

    /** Quick for a file a ping. Long recordings are searched for their pings, and matched with their log. */
    public static Survey open(Path folder, Consumer<String> warnings) {
        return open(folder, true, warnings);
    }

    /** Opens a survey that a robot will add to. Its yaws stay as they were sent, to match those that are yet to come. */
    public static Survey openToResume(Path folder, Consumer<String> warnings) {
        return open(folder, false, warnings);
    }

    private static Survey open(Path folder, boolean convertsDegrees, Consumer<String> warnings) {
        SurveyFolder files = new SurveyFolder(folder);
        Survey survey = withoutPings(folder, files, warnings);
        Optional<Odometry> odometry = files.odometry()
                .filter(file -> hasContent(file, warnings))
                .map(file -> new Odometry(file, survey.settings.dimension(), convertsDegrees, warnings));
        List<RecordedPing> pings =
                survey.pingsIn(files, odometry.map(Odometry::ids).orElse(Set.of()), warnings);
        List<RecordedPing> posed =
                odometry.map(poses -> poses.attachTo(pings, survey::setup)).orElse(pings);
        return survey.with(posed, odometry.map(poses -> poses.mended(posed)).orElse(List.of()));
    }

    /** Opens a survey without so much as reading its odometry, which may be what is wrong with it. */
    public static Survey openWithoutOdometry(Path folder, Consumer<String> warnings) {
        SurveyFolder files = new SurveyFolder(folder);
        Survey survey = withoutPings(folder, files, warnings);
        return survey.with(survey.pingsIn(files, Set.of(), warnings), List.of());
    }

    static InputException tooManyPings(Path place) {
        return new InputException(place + ": more than the limit of " + MAX_PINGS + " pings; split the survey");
    }

    private static Survey withoutPings(Path folder, SurveyFolder files, Consumer<String> warnings) {
        Path probe = files.probe()
                .orElseThrow(() -> new InputException(
                        folder.resolve(PROBE) + ": no such file; a survey needs the sound that was played"));
        SurveySettings settings = files.part(SETTINGS)
                .map(file -> SurveySettings.read(file, warnings))
                .orElse(SurveySettings.DEFAULTS);
        return new Survey(folder, settings, probe, List.of());
    }

    private Survey with(List<RecordedPing> found, List<Warning> faults) {
        return new Survey(folder, settings, probeFile, List.copyOf(found), faults);
    }

    /** A recording that has its own row of odometry is one waypoint, however many sweeps it holds. */
    private List<RecordedPing> pingsIn(SurveyFolder files, Set<String> rowIds, Consumer<String> warnings) {
        List<RecordedPing> found = new ArrayList<>();
        PingSplitter splitter = null;
        for (Map.Entry<String, Path> recording : files.recordings().entrySet()) {
            if (rowIds.contains(Names.loosely(recording.getKey())) || isShort(recording.getValue())) {
                found.add(new RecordedPing(recording.getKey(), recording.getValue(), null, null));
            } else {
                if (splitter == null) {
                    splitter = new PingSplitter(ProbeFile.read(probeFile), setup().echoOptions(), warnings);
                }
                found.addAll(splitter.pingsIn(recording.getValue()));
            }
            if (found.size() > MAX_PINGS) {
                throw tooManyPings(folder);
            }
        }
        return found;
    }

    /** One that cannot be read is rejected when its turn comes. */
    private static boolean isShort(Path recording) {
        try (SoundFile file = SoundFile.open(recording)) {
            return file.frames().orElse(Long.MAX_VALUE) < ONE_PING_SECONDS * file.rate();
        } catch (InputException unreadable) {
            return true;
        }
    }

    private static boolean hasContent(Path odometry, Consumer<String> warnings) {
        try {
            boolean empty = Files.size(odometry) == 0;
            if (empty) {
                warnings.accept(odometry + ": the file is empty, so there is no odometry");
            }
            return !empty;
        } catch (IOException trouble) {
            throw InputException.about(odometry, trouble);
        }
    }

    public Survey withRightAngles() {
        return new Survey(folder, settings.withRightAngles(), probeFile, pings, mended);
    }

    /** The probe, the settings and the calibration with which the survey was recorded. */
    public PipelineSetup setup() {
        PipelineSetup plain = PipelineSetup.of(ProbeFile.read(probeFile).sound(), settings);
        return CalibrationFile.readFrom(folder)
                .map(calibration -> plain.calibratedBy(calibration::applyTo))
                .orElse(plain);
    }

    /** Feeds every ping to a pipeline. One that cannot be read is rejected, and the others are used. */
    public void replayInto(PingSink pipeline, Consumer<PingEchoes> afterEach) {
        try (PingSounds sounds = new PingSounds()) {
            for (RecordedPing ping : pings) {
                afterEach.accept(sounds.hear(ping, sound -> pipeline.hear(ping.id(), sound, ping.odometry()), cause -> {
                    PingEchoes lost = PingEchoes.rejected("the file cannot be read: " + cause);
                    pipeline.add(ping.id(), lost, ping.odometry());
                    return lost;
                }));
            }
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
}
