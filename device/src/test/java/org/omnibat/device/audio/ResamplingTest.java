package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.slam.Warning;

/** On a copy of what the kernel shows. tools/proofs/systemd tries the real files. */
class ResamplingTest {
    @TempDir
    Path proc;

    @Test
    void onlyOurOwnStreamAtAnotherRateIsAWarning() throws IOException {
        assertEquals(List.of(), Resampling.check(proc, 48_000));
        Files.createDirectories(proc.resolve("self/task/412"));
        substream("card0/pcm0p/sub0", 412, 48_000);
        substream("card0/pcm0p/sub1", 999, 22_050);
        substream("card1/pcm0c/sub0", 412, 44_100);
        Files.createSymbolicLink(proc.resolve("asound/Device"), Path.of("card1"));

        List<Warning> warnings = Resampling.check(proc, 48_000);

        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).text().contains("capture runs at 44100 Hz"), warnings.toString());
    }

    private void substream(String name, int owner, int rate) throws IOException {
        Path folder = Files.createDirectories(proc.resolve("asound").resolve(name));
        Files.writeString(folder.resolve("status"), "state: RUNNING\nowner_pid   : " + owner + "\ndelay       : 0\n");
        Files.writeString(
                folder.resolve("hw_params"), "channels: 1\nrate: " + rate + " (" + rate + "/1)\nperiod_size: 882\n");
    }
}
