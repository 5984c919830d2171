package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.logging.Logger;
import org.omnibat.config.Settings;

/** Keeps the surveys under their cap. One thread spends; any may read what is used. */
public final class DiskBudget {
    private static final Logger LOG = Logger.getLogger(DiskBudget.class.getName());

    /** A ping's row of odometry and its cached echoes take less than this. */
    private static final int NOTES_BYTES = 2300;

    private final StateFolder state;
    private final Settings.Storage storage;
    private volatile long usedBytes;

    public DiskBudget(StateFolder state, Settings.Storage storage) {
        this.state = state;
        this.storage = storage;
    }

    public long usedBytes() {
        return usedBytes;
    }

    /** Measures the surveys afresh, since their owner may have removed some. */
    public void recount() throws IOException {
        long total = 0;
        for (Path survey : state.surveys()) {
            total += Folders.bytesIn(survey);
        }
        usedBytes = total;
    }

    /** How many pings a survey has before it is rolled over. */
    public int longestSurveyPings() {
        return storage.maxPings();
    }

    /**
     * Makes sure that a recording of this size fits. Only with delete_oldest does that cost finished surveys, and only
     * if it then does fit.
     */
    public void makeRoomFor(int recordingBytes) throws IOException {
        if (fits(usedBytes, recordingBytes)) {
            return;
        }
        recount();
        List<Path> surveys = state.surveys();
        boolean deletingHelps = storage.deleteOldest()
                && !surveys.isEmpty()
                && fits(Folders.bytesIn(surveys.get(surveys.size() - 1)), recordingBytes);
        for (int i = 0; deletingHelps && i < surveys.size() - 1 && !fits(usedBytes, recordingBytes); i++) {
            LOG.warning("deleting " + surveys.get(i) + ", as storage.delete_oldest asks");
            StateFolder.purge(state.withdraw(surveys.get(i)));
            recount();
        }
        if (!fits(usedBytes, recordingBytes)) {
            throw capReached();
        }
    }

    /** Deletes nothing. With delete_oldest every survey so far may give way to a new one. */
    public void requireRoomForSurvey(int bytes) throws IOException {
        recount();
        if (!fits(storage.deleteOldest() ? 0 : usedBytes, bytes)) {
            throw capReached();
        }
    }

    public void spend(int recordingBytes) {
        usedBytes = usedBytes + recordingBytes + NOTES_BYTES;
    }

    /** Finds out by writing whether the disk takes a recording of this size, and as much again for its notes. */
    public void tryWriting(Path folder, int recordingBytes) throws IOException {
        Path trial = folder.resolve(".trial.tmp");
        try {
            Files.write(trial, new byte[2 * recordingBytes]);
        } finally {
            Files.deleteIfExists(trial);
        }
    }

    /** The message names the cause and the cure. */
    public static final class CapReached extends IOException {
        private static final long serialVersionUID = 1;

        CapReached(String message) {
            super(message);
        }
    }

    private CapReached capReached() {
        return new CapReached(String.format(
                Locale.ROOT,
                "the surveys have reached their cap of %.1f MB; %s, or raise storage.max_mb",
                storage.maxBytes() / 1e6,
                storage.deleteOldest() ? "start a new survey" : "delete one on the page or from " + state.root()));
    }

    private boolean fits(long takenBytes, int recordingBytes) {
        return takenBytes + recordingBytes + NOTES_BYTES <= storage.maxBytes();
    }
}
