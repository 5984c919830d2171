package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.wav.Wav;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;

/**
 * Stores pings while locating, as surveys that are not mapped. The robot needs its place more than its recordings, so
 * a full disk is only a warning. The worker alone changes it.
 */
final class SideRecorder {
    private final StateFolder state;
    private final DiskBudget budget;
    private volatile @Nullable SurveyWriter writer;
    private volatile @Nullable Warning trouble;
    private int pings;
    private int recordingBytes;

    SideRecorder(StateFolder state, DiskBudget budget) {
        this.state = state;
        this.budget = budget;
    }

    /** Gives the ping's id, or null when it could not be stored. */
    @Nullable
    String store(SurveySetup setup, Pinger.Heard heard, @Nullable Pose odometry) {
        byte[] wav = Wav.encode(Recordings.toKeep(heard.recording(), setup));
        recordingBytes = wav.length;
        try {
            budget.makeRoomFor(wav.length);
            SurveyWriter open = writer;
            if (open == null || pings >= budget.longestSurveyPings() || !Files.isDirectory(open.folder())) {
                end();
                open = state.beginSurvey(setup);
                writer = open;
                budget.recount();
            }
            String id = open.append(wav, odometry, heard.sweptAtNanos()).id();
            budget.spend(wav.length);
            pings++;
            return id;
        } catch (IOException failure) {
            trouble = new Warning(
                    "not-recording", "Pings are located, but not stored: " + InputException.reason(failure));
            return null;
        }
    }

    /** After a failure it waits for {@link #recheck}, since counting a full disk's files at each ping is too slow. */
    boolean isStopped() {
        return trouble != null;
    }

    /** Measures the surveys afresh, and goes on storing if a ping fits again. */
    void recheck() {
        try {
            budget.recount();
            if (isStopped()) {
                budget.makeRoomFor(recordingBytes);
                budget.tryWriting(state.root(), recordingBytes);
                trouble = null;
            }
        } catch (IOException stillFull) {
            // The warning stays.
        }
    }

    /** The next ping begins another survey. */
    void end() {
        writer = null;
        trouble = null;
        pings = 0;
    }

    @Nullable
    Path folder() {
        SurveyWriter open = writer;
        return open == null ? null : open.folder();
    }

    List<Warning> warnings() {
        return Stream.ofNullable(trouble).toList();
    }
}
