package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.EchoCache;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;

/** Puts each ping on the disk and then in the map. The worker alone changes it; any thread may read it. */
final class Recorder {
    private static final Logger LOG = Logger.getLogger(Recorder.class.getName());

    private final StateFolder state;
    private final DiskBudget budget;
    private final Executor reviser;
    private volatile SurveySetup setup;
    private volatile LiveMap map;
    private volatile @Nullable SurveyWriter writer;
    private volatile @Nullable String problem;
    private int recordingBytes;

    Recorder(StateFolder state, DiskBudget budget, SurveySetup setup, Executor reviser) {
        this.state = state;
        this.budget = budget;
        this.reviser = reviser;
        this.setup = setup;
        this.recordingBytes = Float.BYTES
                * (int) (Pinger.keptSeconds(setup.probe().seconds())
                        * setup.probe().rate());
        this.map = new LiveMap(setup.forPipeline(), reviser);
    }

    SurveySetup setup() {
        return setup;
    }

    LiveMap map() {
        return map;
    }

    @Nullable
    Path folder() {
        SurveyWriter current = writer;
        return current == null ? null : current.folder();
    }

    /** Why pings cannot be stored, or null. */
    @Nullable
    String problem() {
        return problem;
    }

    /** Goes on with the survey that was being recorded. One that cannot be continued is left as it is. */
    void resume(Runnable progress) {
        try {
            Optional<Path> unfinished = state.surveyInProgress();
            if (unfinished.isEmpty() || !catchUp(unfinished.get(), progress)) {
                beginSurvey(setup);
            }
        } catch (IOException failure) {
            throw InputException.about(state.root(), failure);
        }
        recheck();
    }

    void beginSurvey(SurveySetup next) {
        setup = next;
        writer = null;
        map = new LiveMap(next.forPipeline(), reviser);
        recheck();
    }

    /** Looks whether the disk can take a ping, and makes the survey's folder if it is not there. */
    void recheck() {
        try {
            Path folder = openSurvey().folder();
            budget.recount();
            budget.makeRoomFor(recordingBytes);
            budget.tryWriting(folder, recordingBytes);
            problem = null;
        } catch (IOException failure) {
            problem = describe(failure);
        }
    }

    PingResult record(Pinger.Heard heard, @Nullable Pose odometry) {
        if (map.echogram().pings() >= Survey.MAX_PINGS) {
            LOG.warning("the survey has as many pings as one may have, so the next begins");
            beginSurvey(setup);
        }
        Sound recording = setup.settings().channel() == null
                ? Recordings.withoutIdleChannels(heard.recording())
                : heard.recording();
        // The file keeps every sample exactly, so replay hears what the live map heard.
        byte[] wav = Wav.encode(recording);
        recordingBytes = wav.length;
        try {
            budget.makeRoomFor(wav.length);
            SurveyWriter survey = openSurvey();
            String id = survey.append(wav, odometry, heard.sweptAtNanos());
            budget.spend(wav.length);
            PingResult ping = map.hear(id, recording, odometry, heard.sweptAtNanos());
            new EchoCache(survey.folder()).add(survey.fileOf(id), ping.echoes());
            return ping;
        } catch (IOException failure) {
            problem = describe(failure);
            throw new Refusal(Refusal.Reason.NO_SPACE, describe(failure));
        }
    }

    private boolean catchUp(Path folder, Runnable progress) throws IOException {
        try {
            if (!setup.matches(folder)) {
                LOG.info("the settings or the calibration have changed since " + folder + " was begun");
                return false;
            }
            writer = SurveyWriter.resume(folder);
            map.catchUp(Survey.open(folder, LOG::warning), progress);
            LOG.info("going on with " + folder + " after " + map.echogram().pings() + " pings");
            return true;
        } catch (InputException damaged) {
            LOG.warning("the last survey cannot be continued, and is kept as it is: " + damaged.getMessage());
            return false;
        } catch (Refusal stopping) {
            throw stopping;
        } catch (RuntimeException bug) {
            LOG.log(Level.SEVERE, "the last survey cannot be replayed, and is kept as it is", bug);
            return false;
        }
    }

    private SurveyWriter openSurvey() throws IOException {
        SurveyWriter current = writer;
        if (current != null && Files.isDirectory(current.folder())) {
            return current;
        }
        if (current != null) {
            LOG.warning(current.folder() + " has been removed");
            map = new LiveMap(setup.forPipeline(), reviser);
        }
        current = state.beginSurvey(setup);
        writer = current;
        LOG.info("recording to " + current.folder());
        return current;
    }

    private String describe(IOException failure) {
        return failure instanceof DiskBudget.CapReached
                ? InputException.reason(failure)
                : "cannot write to " + state.root() + ": " + InputException.reason(failure)
                        + "; free some space or mend the disk, and recording goes on";
    }
}
