package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.EchoCache;
import org.omnibat.device.store.RoomNames;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.StartFiles;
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
    private final Archive archive;
    private final Runnable progress;
    private final Succession succession;
    private volatile SurveySetup setup;
    private volatile LiveMap map;
    private volatile @Nullable OpenSurvey survey;
    private volatile @Nullable String problem;
    private volatile boolean prepared;
    private @Nullable Path unfinished;
    private int recordingBytes;

    /** @param progress run after each step of a long job */
    Recorder(
            StateFolder state,
            DiskBudget budget,
            SurveySetup setup,
            Executor reviser,
            Archive archive,
            Runnable progress) {
        this.state = state;
        this.budget = budget;
        this.reviser = reviser;
        this.archive = archive;
        this.progress = progress;
        this.setup = setup;
        this.recordingBytes = Float.BYTES
                * (int) (Pinger.keptSeconds(setup.probe().seconds())
                        * setup.probe().rate());
        this.map = emptyMap(setup, null);
        this.succession = new Succession(
                budget.longestSurveyPings(),
                old -> new Rollover(state, old, start -> emptyMap(old.setup(), start), progress));
    }

    SurveySetup setup() {
        return setup;
    }

    LiveMap map() {
        return map;
    }

    @Nullable
    Path folder() {
        OpenSurvey current = survey;
        return current == null ? null : current.folder();
    }

    /** Why pings cannot be stored, or null. */
    @Nullable
    String problem() {
        return problem;
    }

    /** Whether {@link #prepare} has succeeded. Until then nothing is written. */
    boolean isPrepared() {
        return prepared;
    }

    /** Takes hold of the state folder and reads the calibration. Says whether that worked. */
    boolean prepare(Supplier<SurveySetup> storedSetup) {
        try {
            state.prepare();
            leave(storedSetup.get());
            unfinished = state.surveyInProgress().orElse(null);
            problem = null;
            prepared = true;
        } catch (IOException failure) {
            problem = describe(failure);
        } catch (InputException unusable) {
            problem = unusable.getMessage();
        }
        return prepared;
    }

    /** Goes on with the survey that was being recorded. One that cannot be continued is left as it is. */
    void resume() {
        Path folder = unfinished;
        try {
            if (folder != null) {
                OpenSurvey.resume(folder, setup, this::showEmptyMap, progress)
                        .ifPresentOrElse(open -> survey = open, () -> leave(setup));
            }
        } catch (IOException failure) {
            // All is tried again, so that a disk which mends loses no survey.
            problem = describe(failure);
            prepared = false;
        }
    }

    void requireRoomForSurvey() {
        try {
            budget.requireRoomForSurvey(setup.bytes() + recordingBytes);
            budget.tryWriting(state.root(), recordingBytes);
        } catch (IOException failure) {
            throw new Refusal(Refusal.Reason.NO_SPACE, describe(failure));
        }
    }

    /** Begins a survey on request, afresh or from a saved map. When the disk cannot take it, nothing changes. */
    void beginSurvey(@Nullable ChosenMap from) {
        try {
            SurveyWriter writer = from == null
                    ? state.beginSurvey(setup)
                    : state.beginSurvey(
                            setup, new StartMap(from.name(), from.saved().map(), Map.of()), RoomNames.of(from.saved()));
            // Read back, so that the live map uses the very numbers that replay will find.
            takeOver(new OpenSurvey(setup, writer, emptyMap(setup, StartFiles.read(writer.folder())), null));
        } catch (IOException failure) {
            throw new Refusal(Refusal.Reason.NO_SPACE, describe(failure));
        }
        recheck();
    }

    /** Ends the survey, and begins no other until {@link #recheck}. One without pings is not kept. */
    void end(SurveySetup next) {
        OpenSurvey ending = survey;
        saveMap();
        leave(next);
        if (ending != null && ending.pings() == 0) {
            state.discardUnused(ending.folder());
        }
    }

    /** @param hint of the device at the latest ping */
    void hint(Hint hint) {
        OpenSurvey open = survey;
        StartMap start = map.start();
        if (open == null || start == null) {
            throw new Refusal(
                    Refusal.Reason.CONFLICT, "a hint needs a saved map; locate in one, or go on with one, first");
        }
        try {
            open.map().hint(hint, start, open.folder());
        } catch (IOException failure) {
            throw new Refusal(Refusal.Reason.NO_SPACE, describe(failure));
        }
    }

    /** Takes a survey out of the list, and returns the hidden folder that is left to purge. */
    Path withdraw(Path folder) {
        try {
            Path hidden = state.withdraw(folder);
            if (folder.equals(folder())) {
                leave(setup);
            }
            LOG.info("deleted " + folder);
            return hidden;
        } catch (IOException failure) {
            throw new Refusal(
                    Refusal.Reason.NO_SPACE, folder + " cannot be deleted: " + InputException.reason(failure));
        }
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
        Sound recording = Recordings.toKeep(heard.recording(), setup);
        // The file keeps every sample exactly, so replay hears what the live map heard.
        byte[] wav = Wav.encode(recording);
        recordingBytes = wav.length;
        try {
            budget.makeRoomFor(wav.length);
            OpenSurvey open = surveyWithRoom();
            RecordedPing stored = open.writer().append(wav, open.stored(odometry), heard.sweptAtNanos());
            budget.spend(wav.length);
            succession.follow(stored);
            PingResult ping = open.map().hear(stored, recording, odometry, heard.sweptAtNanos());
            new EchoCache(open.folder()).add(stored.file(), ping.echoes());
            return ping;
        } catch (IOException failure) {
            problem = describe(failure);
            throw new Refusal(Refusal.Reason.NO_SPACE, describe(failure));
        }
    }

    private OpenSurvey surveyWithRoom() throws IOException {
        Optional<OpenSurvey> successor = succession.successorOf(openSurvey());
        if (successor.isPresent()) {
            takeOver(successor.get());
            budget.recount();
        } else if (map.echogram().pings() >= Survey.MAX_PINGS) {
            LOG.warning("the survey has as many pings as one may have, so the next begins with an empty map");
            saveMap();
            leave(setup);
        }
        return openSurvey();
    }

    private OpenSurvey openSurvey() throws IOException {
        OpenSurvey current = survey;
        if (current != null && Files.isDirectory(current.folder())) {
            return current;
        }
        if (current != null) {
            LOG.warning(current.folder() + " has been removed");
            leave(setup);
        }
        current = new OpenSurvey(setup, state.beginSurvey(setup), map, null);
        takeOver(current);
        return current;
    }

    private void takeOver(OpenSurvey next) {
        saveMap();
        succession.reset();
        map = next.map();
        survey = next;
        LOG.info("recording to " + next.folder());
    }

    private void leave(SurveySetup next) {
        succession.reset();
        setup = next;
        survey = null;
        unfinished = null;
        map = emptyMap(next, null);
    }

    private LiveMap emptyMap(SurveySetup with, @Nullable StartMap start) {
        return new LiveMap(with.forPipeline(), start, reviser);
    }

    /** A survey's map shows while it is being caught up with. */
    private LiveMap showEmptyMap(@Nullable StartMap start) {
        LiveMap empty = emptyMap(setup, start);
        map = empty;
        return empty;
    }

    private void saveMap() {
        OpenSurvey ending = survey;
        if (ending != null && ending.pings() > 0) {
            archive.keep(ending.folder(), ending.map());
        }
    }

    private String describe(IOException failure) {
        return failure instanceof DiskBudget.CapReached
                ? InputException.reason(failure)
                : "cannot write to " + state.root() + ": " + InputException.reason(failure)
                        + "; free some space or mend the disk, and recording goes on";
    }
}
