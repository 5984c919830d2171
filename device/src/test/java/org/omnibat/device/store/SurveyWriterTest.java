package org.omnibat.device.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Pose;

class SurveyWriterTest {
    private static final SurveySetup SETUP =
            new SurveySetup(SurveySettings.DEFAULTS, Sweep.DEFAULT.render(48_000, 0.3), null);
    private static final byte[] WAV = Wav.encode(SETUP.probe());
    private static final Pose FIRST = new Pose(1.25, -1e-7, 0, 0.5);
    private static final Pose SECOND = new Pose(1.5, 0.125, 0, 0.75);

    private StateFolder state;
    private SurveyWriter writer;
    private Path journal;

    @BeforeEach
    void beginSurvey(@TempDir Path folder) throws IOException {
        state = StateFolder.claim(folder);
        writer = state.beginSurvey(SETUP);
        journal = writer.folder().resolve(Survey.ODOMETRY);
    }

    @AfterEach
    void release() {
        state.close();
    }

    @Test
    void aPowerCutAtAnyByteOfARowLosesNoEarlierPing() throws IOException {
        writer.append(WAV, FIRST, System.nanoTime());
        int answeredBytes = (int) Files.size(journal);
        writer.append(WAV, new Pose(9, 9, 0, 1), System.nanoTime());
        byte[] whole = Files.readAllBytes(journal);
        for (int cut = answeredBytes; cut <= whole.length; cut++) {
            // Some file systems keep a file's new length without its new bytes.
            for (int zeros : new int[] {0, whole.length - cut}) {
                Files.write(journal, Arrays.copyOf(Arrays.copyOf(whole, cut), cut + zeros));
                Files.move(file("ping-001.wav"), file(".ping-001.wav.tmp"));
                assertEquals(
                        "ping-001",
                        SurveyWriter.resume(writer.folder())
                                .append(WAV, SECOND, System.nanoTime())
                                .id());
                assertEquals(
                        List.of(FIRST, SECOND),
                        pings().stream().map(RecordedPing::odometry).toList());
            }
        }
    }

    @Test
    void aFailedPingLeavesNoRow() throws IOException {
        Path obstacle = Files.createDirectories(file(".ping-000.wav.tmp/in-the-way"));
        assertThrows(IOException.class, () -> writer.append(WAV, FIRST, System.nanoTime()));
        Files.delete(obstacle);
        assertEquals("ping-000", writer.append(WAV, null, System.nanoTime()).id());
        assertNull(pings().get(0).odometry());
    }

    @Test
    void orderAndTimeGoOnAfterARestartWhateverTheWallClockSays() throws IOException {
        writer.append(WAV, FIRST, System.nanoTime() + Nanos.of(100));
        Path earlier = writer.folder();
        writer = SurveyWriter.resume(earlier);
        writer.append(WAV, SECOND, System.nanoTime() + Nanos.of(1));
        Files.setLastModifiedTime(file("ping-001.wav"), FileTime.fromMillis(0));
        assertTrue(pings().get(1).time() > pings().get(0).time());

        writer = state.beginSurvey(SETUP);
        writer.append(WAV, FIRST, System.nanoTime());
        Files.setLastModifiedTime(writer.folder(), FileTime.fromMillis(0));
        assertEquals(writer.folder(), state.surveyInProgress().orElseThrow());
    }

    @Test
    void aHalfMadeSurveyIsSetUpAfresh() throws IOException {
        Files.delete(file(Survey.PROBE));
        Files.writeString(journal, "ping,x");
        assertTrue(state.surveyInProgress().isEmpty());
        assertEquals(writer.folder(), state.beginSurvey(SETUP).folder());
        assertTrue(SETUP.matches(writer.folder()));
        assertEquals(List.of(), pings());
    }

    private Path file(String name) {
        return writer.folder().resolve(name);
    }

    private List<RecordedPing> pings() {
        return Survey.open(writer.folder(), warning -> fail(warning)).pings();
    }
}
