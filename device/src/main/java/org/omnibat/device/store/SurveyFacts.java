package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * What a survey's folder shows without being mapped.
 *
 * @param date when its last ping was stored, or with none when it was begun, by the board's wall clock
 */
public record SurveyFacts(String id, Instant date, long bytes, int pings) {
    public static SurveyFacts of(Path folder) throws IOException {
        List<Integer> pings = Numbered.PINGS.numbersIn(folder, SurveyWriter.WAV);
        Path newest = pings.isEmpty()
                ? folder
                : folder.resolve(Numbered.PINGS.name(pings.get(pings.size() - 1)) + SurveyWriter.WAV);
        return new SurveyFacts(
                String.valueOf(folder.getFileName()),
                Files.getLastModifiedTime(newest).toInstant(),
                Folders.bytesIn(folder),
                pings.size());
    }
}
