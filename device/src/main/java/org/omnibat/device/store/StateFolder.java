package org.omnibat.device.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.survey.StartFiles;

/** All that the service keeps: numbered surveys, of which the last is being recorded, the calibration and a pause. */
public final class StateFolder implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(StateFolder.class.getName());
    private static final String PAUSE_MARK = "paused";

    /** Begins the name of a survey that is half made or half deleted, and so may go at the next start. */
    private static final String SCRATCH = ".scratch-";

    private final Path root;
    private volatile @Nullable FileChannel lock;

    /** No id is given twice while the service runs, as a client would take a new survey for the deleted one. */
    private int highestWithdrawn;

    private StateFolder(Path root) {
        this.root = root;
    }

    /**
     * Makes the folder if need be, and holds it against a second service until closed or killed. A wrong path is an
     * {@link InputException}. A disk that is full or read-only is not: {@link #prepare} tries again and says why.
     */
    public static StateFolder claim(Path folder) {
        StateFolder state = new StateFolder(folder.toAbsolutePath().normalize());
        try {
            state.lock();
        } catch (IOException failure) {
            if (failure instanceof AccessDeniedException || !Files.isDirectory(state.root)) {
                String reason = InputException.reason(failure);
                throw new InputException(
                        state.root + ": " + reason + "; or set state_dir to a folder of your own", failure);
            }
        }
        return state;
    }

    /** Makes sure that the folder is held, and clears away what a kill left half done. */
    public void prepare() throws IOException {
        lock();
        try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(root, SCRATCH + "*")) {
            leftovers.forEach(StateFolder::purge);
        }
    }

    public Path root() {
        return root;
    }

    /** The survey that was being recorded, unless it has neither pings nor a map to go on with. */
    public Optional<Path> surveyInProgress() throws IOException {
        List<Path> surveys = surveys();
        if (surveys.isEmpty()) {
            return Optional.empty();
        }
        Path last = surveys.get(surveys.size() - 1);
        return SurveyWriter.holdsPings(last) || StartFiles.areIn(last) ? Optional.of(last) : Optional.empty();
    }

    /**
     * Begins the next survey. A last one with no pings, which may be only half made, is set up afresh instead. After a
     * failure there is no new folder, so the last survey is still the one that a restart goes on with.
     */
    public SurveyWriter beginSurvey(SurveySetup setup) throws IOException {
        return beginSurvey(setup, null, RoomNames.NONE);
    }

    /** The same, for a survey that may go on with a saved map and its names. */
    public SurveyWriter beginSurvey(SurveySetup setup, @Nullable StartMap start, RoomNames names) throws IOException {
        Files.createDirectories(root);
        Path last = root.resolve(Numbered.SURVEYS.name(Numbered.SURVEYS.lastIn(root, "")));
        boolean reused = Files.isDirectory(last) && !SurveyWriter.holdsPings(last);
        Path folder = reused ? last : Files.createDirectory(nextSurvey());
        try {
            AtomicFile.syncFolder(root);
            setup.writeTo(folder);
            StartFiles.write(folder, start);
            names.replaceThoseIn(folder);
            return SurveyWriter.resume(folder);
        } catch (IOException failure) {
            if (!reused) {
                purge(folder);
            }
            throw failure;
        }
    }

    /** Hides a survey in one step, so that none is ever half deleted. What it returns is for {@link #purge}. */
    public Path withdraw(Path survey) throws IOException {
        String name = String.valueOf(survey.getFileName());
        Path hidden = Files.move(survey, root.resolve(SCRATCH + name), ATOMIC_MOVE);
        highestWithdrawn =
                Math.max(highestWithdrawn, Numbered.SURVEYS.numberOf(name).orElse(0));
        AtomicFile.syncFolder(root);
        return hidden;
    }

    /** Takes away a survey that never had a ping. Its id is free again, and a failure is only logged. */
    public void discardUnused(Path survey) {
        try {
            if (Files.isDirectory(survey) && !SurveyWriter.holdsPings(survey)) {
                purge(Files.move(survey, root.resolve(SCRATCH + survey.getFileName()), ATOMIC_MOVE));
            }
        } catch (IOException failure) {
            LOG.warning(survey + " could not be removed: " + InputException.reason(failure));
        }
    }

    /** Deletes a folder that is no survey any more. A failure is only logged. */
    public static void purge(Path folder) {
        try {
            Folders.delete(folder);
        } catch (IOException failure) {
            LOG.warning(folder + " could not be removed: " + InputException.reason(failure));
        }
    }

    Path newScratchFolder() throws IOException {
        // A temporary folder would be its owner's alone, and a survey must be readable as the others are.
        return Files.createDirectory(root.resolve(SCRATCH + UUID.randomUUID()));
    }

    /** Makes a scratch folder the last survey. */
    Path adopt(Path scratch) throws IOException {
        Path survey = Files.move(scratch, nextSurvey(), ATOMIC_MOVE);
        AtomicFile.syncFolder(root);
        return survey;
    }

    /** A damaged file counts as none, so that it cannot keep the robot from working. It stays where it is. */
    public Optional<Calibration> calibration(Consumer<String> warnings) {
        return CalibrationFile.readUnlessDamaged(root, warnings);
    }

    /** Replaces the calibration. A damaged one is kept under another name, since it may yet be mended by hand. */
    public void store(Calibration calibration) throws IOException {
        Path file = root.resolve(CalibrationFile.NAME);
        if (Files.exists(file) && calibration(warning -> {}).isEmpty()) {
            int next = Numbered.DAMAGED_CALIBRATIONS.lastIn(root, ".json") + 1;
            Files.move(file, root.resolve(Numbered.DAMAGED_CALIBRATIONS.name(next) + ".json"));
        }
        AtomicFile.write(file, CalibrationFile.encode(calibration));
    }

    public boolean isPaused() {
        return Files.exists(root.resolve(PAUSE_MARK));
    }

    public synchronized void setPaused(boolean paused) throws IOException {
        if (paused) {
            AtomicFile.write(root.resolve(PAUSE_MARK), "");
        } else if (Files.deleteIfExists(root.resolve(PAUSE_MARK))) {
            AtomicFile.syncFolder(root);
        }
    }

    @Override
    public void close() {
        try {
            FileChannel held = lock;
            if (held != null) {
                held.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Oldest first. */
    public List<Path> surveys() throws IOException {
        return Numbered.SURVEYS.numbersIn(root, "").stream()
                .map(number -> root.resolve(Numbered.SURVEYS.name(number)))
                .filter(Files::isDirectory)
                .toList();
    }

    private Path nextSurvey() throws IOException {
        return root.resolve(Numbered.SURVEYS.name(Math.max(highestWithdrawn, Numbered.SURVEYS.lastIn(root, "")) + 1));
    }

    private void lock() throws IOException {
        if (lock != null) {
            return;
        }
        Files.createDirectories(root);
        FileChannel channel = FileChannel.open(root.resolve(".lock"), CREATE, WRITE);
        if (!tryLock(channel)) {
            channel.close();
            throw new InputException(root + ": another omnibat is recording here; stop it, or set state_dir");
        }
        lock = channel;
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
