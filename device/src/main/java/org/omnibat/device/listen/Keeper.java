package org.omnibat.device.listen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.omnibat.config.InputException;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;

/** Keeps pings as a survey without odometry. Each file is whole or absent, whenever the program is stopped. */
public final class Keeper {
    private final Path folder;

    /** Makes the folder, and refuses one that holds something which would be mixed in or replaced. */
    public Keeper(Path folder) throws IOException {
        this.folder = folder;
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + ": this is a file; name a new or empty folder");
        }
        try (Stream<Path> entries = Files.list(Files.createDirectories(folder))) {
            if (entries.anyMatch(entry -> !String.valueOf(entry.getFileName()).startsWith("."))) {
                throw new InputException(folder + ": the folder is not empty; name a new or empty one");
            }
        }
    }

    public void begin(Sound probe, SurveySettings settings) throws IOException {
        AtomicFile.write(folder.resolve(Survey.SETTINGS), settings.toToml());
        AtomicFile.write(folder.resolve(Survey.PROBE), Wav.encode(probe));
    }

    public void keep(Listening.Heard heard) throws IOException {
        AtomicFile.write(folder.resolve(heard.id() + ".wav"), Wav.encode(heard.recording()));
    }
}
