package org.omnibat.device.store;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.export.AtomicFile;

/** All that the service keeps: numbered surveys, of which the last is being recorded, the calibration and a pause. */
public final class StateFolder implements AutoCloseable {
    private static final String PAUSE_MARK = "paused";

    private final Path root;
    private final FileChannel lock;

    private StateFolder(Path root, FileChannel lock) {
        this.root = root;
        this.lock = lock;
    }

    /** Makes the folder if need be, and holds it against a second service until closed or killed. */
    public static StateFolder claim(Path folder) {
        Path root = folder.toAbsolutePath().normalize();
        try {
            Files.createDirectories(root);
            FileChannel lock = FileChannel.open(root.resolve(".lock"), CREATE, WRITE);
            if (!tryLock(lock)) {
                lock.close();
                throw new InputException(root + ": another omnibat is recording here; stop it, or set state_dir");
            }
            return new StateFolder(root, lock);
        } catch (IOException failure) {
            String reason = InputException.reason(failure);
            throw new InputException(root + ": " + reason + "; or set state_dir to a folder of your own", failure);
        }
    }

    public Path root() {
        return root;
    }

    /** The survey that was being recorded, unless it has no pings. */
    public Optional<Path> surveyInProgress() throws IOException {
        List<Path> surveys = surveys();
        if (surveys.isEmpty()) {
            return Optional.empty();
        }
        Path last = surveys.get(surveys.size() - 1);
        return SurveyWriter.holdsPings(last) ? Optional.of(last) : Optional.empty();
    }

    /** Begins the next survey. A last one with no pings, which may be only half made, is set up afresh instead. */
    public SurveyWriter beginSurvey(SurveySetup setup) throws IOException {
        Files.createDirectories(root);
        int last = Numbered.SURVEYS.lastIn(root, "");
        Path folder = root.resolve(Numbered.SURVEYS.name(last));
        if (!Files.isDirectory(folder) || SurveyWriter.holdsPings(folder)) {
            folder = Files.createDirectory(root.resolve(Numbered.SURVEYS.name(last + 1)));
        }
        AtomicFile.syncFolder(root);
        setup.writeTo(folder);
        return SurveyWriter.resume(folder);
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
            lock.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Oldest first. */
    List<Path> surveys() throws IOException {
        return Numbered.SURVEYS.numbersIn(root, "").stream()
                .map(number -> root.resolve(Numbered.SURVEYS.name(number)))
                .filter(Files::isDirectory)
                .toList();
    }

    private static boolean tryLock(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
