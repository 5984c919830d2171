package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.Pose;

/**
 * Adds pings to a survey's folder. A ping's row is written first and its recording is renamed into place last, so at
 * whatever moment the power is cut, a ping is either whole or absent. One thread writes.
 */
public final class SurveyWriter {
    static final String WAV = ".wav";

    private final Path folder;
    private final OdometryJournal journal;
    private final long openedNanos = System.nanoTime();
    private double secondsAtOpening;
    private int next;
    private boolean mended;

    private SurveyWriter(Path folder) {
        this.folder = folder;
        this.journal = new OdometryJournal(folder.resolve(Survey.ODOMETRY));
    }

    /** Goes on with the survey in a folder, after clearing away what an interrupted ping left. */
    public static SurveyWriter resume(Path folder) throws IOException {
        SurveyWriter writer = new SurveyWriter(folder);
        writer.mend();
        writer.secondsAtOpening =
                writer.journal.lastRow().map(OdometryJournal.Row::seconds).orElse(0.0);
        return writer;
    }

    static boolean holdsPings(Path folder) throws IOException {
        return !Numbered.PINGS.numbersIn(folder, WAV).isEmpty();
    }

    public Path folder() {
        return folder;
    }

    public static Path fileOf(Path survey, String id) {
        return survey.resolve(id + WAV);
    }

    /** Returns the ping once it is on the disk. After a failure the survey is as it was. */
    public RecordedPing append(byte[] wav, @Nullable Pose odometry, long sweptAtNanos) throws IOException {
        if (!mended) {
            mend();
        }
        String id = Numbered.PINGS.name(next);
        double seconds = secondsAtOpening + Math.max(0, Nanos.secondsBetween(openedNanos, sweptAtNanos));
        RecordedPing ping = new RecordedPing(id, fileOf(folder, id), odometry, seconds);
        long journalBytes = journal.bytes();
        mended = false;
        try {
            journal.append(List.of(ping));
            AtomicFile.write(fileOf(folder, id), wav);
        } catch (IOException failure) {
            Files.deleteIfExists(fileOf(folder, id));
            journal.cutTo(journalBytes);
            throw failure;
        }
        mended = true;
        next++;
        return ping;
    }

    private void mend() throws IOException {
        List<Integer> recorded = Numbered.PINGS.numbersIn(folder, WAV);
        next = recorded.isEmpty() ? 0 : recorded.get(recorded.size() - 1) + 1;
        journal.mend();
        Optional<OdometryJournal.Row> last = journal.lastRow();
        int lastRowsPing =
                last.map(row -> Numbered.PINGS.numberOf(row.ping()).orElse(-1)).orElse(-1);
        if (lastRowsPing == next) {
            journal.dropLastRow();
        } else {
            // Someone has removed recordings by hand; their rows stay, so their ids are not used again.
            next = Math.max(next, lastRowsPing + 1);
        }
        mended = true;
    }
}
