package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.ModeFile;
import org.omnibat.device.store.ModeFile.Choice;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;

/** Gives each ping to the recorder or to locating, and switches between the two. The worker alone changes it. */
final class Modes {
    private static final Logger LOG = Logger.getLogger(Modes.class.getName());

    private final Settings.Locate settings;
    private final ModeFile modeFile;
    private final Recorder recorder;
    private final SideRecorder side;
    private volatile Choice choice;
    private volatile @Nullable Locating locating;

    /** Why the map to locate in, or the note of which it is, cannot be read. */
    private volatile @Nullable String mapProblem;

    Modes(Settings.Locate settings, StateFolder state, DiskBudget budget, Recorder recorder) {
        this.settings = settings;
        this.modeFile = new ModeFile(state, settings.map());
        this.recorder = recorder;
        this.side = new SideRecorder(state, budget);
        this.choice = new Choice(settings.map() != null, null);
    }

    Mode mode() {
        if (choice.locating()) {
            return Mode.LOCATING;
        }
        return recorder.map().start() == null ? Mode.MAPPING : Mode.EXTENDING;
    }

    SurveySetup setup() {
        return recorder.setup();
    }

    MapView map() {
        Locating now = locating;
        return now == null ? recorder.map() : now;
    }

    /** The map that is being located in, if any. */
    @Nullable
    ChosenMap located() {
        Locating now = locating;
        return now == null ? null : now.chosen();
    }

    /** Null in a map that began afresh. */
    @Nullable
    Whereabouts whereabouts() {
        Locating now = locating;
        if (now != null) {
            return now.whereabouts();
        }
        return choice.locating() ? Whereabouts.of("", null) : recorder.map().whereabouts();
    }

    /** The survey that pings are stored in. */
    @Nullable
    Path folder() {
        return choice.locating() ? side.folder() : recorder.folder();
    }

    boolean storesPings() {
        return !choice.locating() || (settings.record() && !side.isStopped());
    }

    /** Why no ping can be taken, or null. */
    @Nullable
    String problem() {
        return recorder.isPrepared() && choice.locating() ? mapProblem : recorder.problem();
    }

    /** Whether {@link #recheck} has something to mend. */
    boolean isTroubled() {
        return problem() != null || side.isStopped();
    }

    void requireNoProblem() {
        String problem = problem();
        if (problem != null) {
            throw new Refusal(mapProblem == null ? Refusal.Reason.NO_SPACE : Refusal.Reason.UNAVAILABLE, problem);
        }
    }

    /** Until the state folder has been read, nothing may be written to it. */
    boolean isPrepared() {
        return recorder.isPrepared();
    }

    List<Warning> warnings() {
        Locating now = locating;
        return now == null
                ? List.of()
                : Stream.concat(now.warnings().stream(), side.warnings().stream())
                        .toList();
    }

    /** Takes up what the service did before it was stopped, or looks again at what kept it from that. */
    void recheck(Supplier<SurveySetup> storedSetup) {
        boolean first = !recorder.isPrepared();
        if (first && !recorder.prepare(storedSetup)) {
            return;
        }
        if (first || mapProblem != null) {
            resume();
        }
        if (choice.locating()) {
            side.recheck();
        } else if (recorder.isPrepared()) {
            recorder.recheck();
        }
    }

    /** @param worthStoring false for a parked robot's, which locating still needs */
    Optional<PingResult> take(Pinger.Heard heard, @Nullable Pose odometry, boolean worthStoring) {
        Locating now = locating;
        if (now == null) {
            requireNoMapProblem();
            return worthStoring ? Optional.of(recorder.record(heard, odometry)) : Optional.empty();
        }
        String id = worthStoring && storesPings() ? side.store(setup(), heard, odometry) : null;
        return Optional.of(now.hear(id, heard, odometry));
    }

    /** A new calibration ends the survey, or starts the search afresh. */
    void changeSetup(SurveySetup next) {
        recorder.end(next);
        ChosenMap map = located();
        if (map != null) {
            follow(map);
        } else if (!choice.locating()) {
            recorder.recheck();
        }
    }

    /** Begins a survey, afresh or from a saved map. When that is refused, nothing changes. */
    void beginSurvey(@Nullable ChosenMap start) {
        recorder.requireRoomForSurvey();
        remember(Choice.MAPPING);
        try {
            recorder.beginSurvey(start);
        } catch (Refusal noRoom) {
            remember(choice);
            throw noRoom;
        }
        choice = Choice.MAPPING;
        locating = null;
        mapProblem = null;
        side.end();
        modeFile.dropCopiesBut(choice);
    }

    /** Ends the survey, and starts to look for the robot in a map. When that is refused, nothing changes. */
    void locateIn(ChosenMap map) {
        Choice next = new Choice(true, map.survey());
        try {
            if (map.survey() != null) {
                modeFile.keepCopy(map.survey(), map.saved());
            }
            remember(next);
            follow(map);
            choice = next;
        } catch (IOException failure) {
            throw cannotRemember(failure);
        } finally {
            modeFile.dropCopiesBut(choice);
        }
        recorder.end(setup());
        side.recheck();
    }

    /** @param hint of the device at the latest ping */
    void hint(Hint hint) {
        Locating now = locating;
        if (now == null) {
            requireNoMapProblem();
            recorder.hint(hint);
        } else {
            now.hint(hint);
        }
    }

    private void resume() {
        try {
            choice = modeFile.read();
            String survey = choice.survey();
            Path file = survey == null ? settings.map() : modeFile.copyOf(survey);
            if (choice.locating() && file != null) {
                follow(ChosenMap.read(file, survey));
            } else {
                choice = Choice.MAPPING;
                mapProblem = null;
                recorder.resume();
            }
        } catch (InputException unusable) {
            stall(String.valueOf(unusable.getMessage()));
        } catch (IOException failure) {
            stall(cannotRemember(failure).getMessage());
        }
    }

    /** Mapping in its place would publish another frame, and fill the disk. */
    private void stall(@Nullable String cause) {
        mapProblem = "cannot locate: " + cause + ". Mend that, or choose another map or a new survey on the page";
        choice = new Choice(true, choice.survey());
    }

    private void follow(ChosenMap map) {
        locating = new Locating(map, setup().forPipeline());
        mapProblem = null;
        side.end();
        LOG.info("locating in " + map.name());
    }

    private void requireNoMapProblem() {
        if (choice.locating()) {
            requireNoProblem();
        }
    }

    private void remember(Choice next) {
        try {
            modeFile.write(next);
        } catch (IOException failure) {
            throw cannotRemember(failure);
        }
    }

    private static Refusal cannotRemember(IOException failure) {
        return new Refusal(
                Refusal.Reason.NO_SPACE,
                "the choice of map cannot be stored: " + InputException.reason(failure) + "; free some space");
    }
}
