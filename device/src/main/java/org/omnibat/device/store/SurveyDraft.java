package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.device.survey.Survey;

/**
 * A survey that is put together in a hidden folder from another's pings. One rename makes it the survey being recorded,
 * so a power cut leaves either all of it or none.
 */
public final class SurveyDraft {
    private final StateFolder state;
    private final Path folder;
    private final OdometryJournal journal;

    public SurveyDraft(StateFolder state, SurveySetup setup, Continuation continuation, @Nullable StartMap start)
            throws IOException {
        this.state = state;
        this.folder = state.newScratchFolder();
        this.journal = new OdometryJournal(folder.resolve(Survey.ODOMETRY));
        try {
            setup.writeTo(folder);
            continuation.writeTo(folder);
            StartFiles.write(folder, start);
            journal.mend();
        } catch (IOException failure) {
            discard();
            throw failure;
        }
    }

    public Path folder() {
        return folder;
    }

    /** Adds pings under their own ids, with the poses and times given. */
    public void add(List<RecordedPing> pings) throws IOException {
        for (RecordedPing ping : pings) {
            share(ping.file());
        }
        journal.append(pings);
    }

    /** Makes it the last survey, with the names of the rooms in {@code earlier}. */
    public SurveyWriter commit(Path earlier) throws IOException {
        Path names = earlier.resolve(RoomNames.FILE);
        if (Files.exists(names)) {
            AtomicFile.write(folder.resolve(RoomNames.FILE), Files.readAllBytes(names));
        }
        AtomicFile.syncFolder(folder);
        return SurveyWriter.resume(state.adopt(folder));
    }

    public void discard() {
        StateFolder.purge(folder);
    }

    /** A hard link takes no space, and outlives the survey that it came from. */
    private void share(Path recording) throws IOException {
        Path shared = folder.resolve(recording.getFileName());
        try {
            Files.createLink(shared, recording);
        } catch (IOException | UnsupportedOperationException noLinksHere) {
            AtomicFile.write(shared, Files.readAllBytes(recording));
        }
    }
}
