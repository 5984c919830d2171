package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;

class ListenAndProbeTest {
    @TempDir
    Path folder;

    @Test
    void aRecordingOfTheRepeatedSweepIsRangedWithEitherFileAsItsProbe() throws Exception {
        Path once = folder.resolve("new/probe.wav");
        Path repeated = folder.resolve("sweeps.wav");
        assertEquals(0, Invocation.of("probe", once).status());
        assertTrue(
                Invocation.of("probe", repeated, "--seconds", 2, "--json").out().contains("\"sweeps\":8"));
        assertEquals(96_000, AudioSystem.getAudioFileFormat(repeated.toFile()).getFrameLength());
        float[] heard = Wav.read(repeated).channels()[0];
        for (int i = heard.length - 1; i >= 413; i--) {
            heard[i] += 0.02f * heard[i - 413];
        }
        Path recording = Files.write(folder.resolve("walk.wav"), Wav.encode(Sound.mono(heard, 48_000)));

        for (Path probe : List.of(once, repeated)) {
            String echoes = Invocation.of("echoes", "--probe", probe, recording).out();
            assertEquals(
                    8, echoes.lines().filter(line -> line.contains(" 1.501 ")).count(), echoes);
        }
    }

    @Test
    void probeReplacesItsOwnFileButNoRecording() throws IOException {
        Path file = folder.resolve("probe.wav");
        Invocation.of("probe", file, "--seconds", 1);
        assertEquals(0, Invocation.of("probe", file).status());
        byte[] recording = Wav.encode(Sound.mono(new float[20_000], 48_000));
        Files.write(file, recording);

        Invocation.of("probe", file).assertFailed(2, "--force");

        assertArrayEquals(recording, Files.readAllBytes(file));
        assertEquals(0, Invocation.of("probe", file, "--force").status());
    }

    @Test
    void wrongUsageIsNamedBeforeAnySound() throws IOException {
        Path file = folder.resolve("probe.wav");
        Invocation.of("probe", folder.resolve("probe.mp3")).assertFailed(2, ".wav");
        Invocation.of("probe", file, "--seconds", "1e9").assertFailed(2, "--seconds");
        Invocation.of("probe", file, "--interval", 0.05).assertFailed(2, "--interval");
        Invocation.of("listen", "--pings", 0).assertFailed(2, "--pings");
        Invocation.of("listen", "--speaker-mic-distance", "2500cm").assertFailed(2, "distance", "not 25");
        Files.writeString(file, "precious");
        Invocation.of("listen", "--save", folder).assertFailed(2, "not empty");
        Invocation.of("listen", "--save", file).assertFailed(2, "this is a file");
        Invocation.of("listen", "--playback", "no such card").assertFailed(3, "--playback");
    }

    @Test
    void theWaterfallPutsEachEchoUnderItsRangeAndNamesOnlySurfaces() {
        Echo wall = new Echo(1.0, 0, 0.001, 0.8, 20);
        Echo byTheFloor = new Echo(1.08, 0, 0.001, 0.5, 5);
        Echo chairLeg = new Echo(0.6, 0, 0.001, 0.05, 5);
        Echo far = new Echo(7.25, 0, 0.001, 0.7, 9);
        Waterfall waterfall = new Waterfall();

        assertEquals(
                """
                nearest surfaces (m)    0---------1---------2---------3---------4---------5 m
                 1.00  7.25             |     :   #:""", waterfall.next(new PingEchoes(List.of(chairLeg, wall, byTheFloor, far), EchoProfile.EMPTY, null)));
        assertEquals("rejected: a bang", waterfall.next(PingEchoes.rejected("a bang")));
    }
}
