package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

class EchoesCommandTest {
    private static final Path REAL = Path.of("../../shared/real");
    private static final Sound PROBE = Sweep.DEFAULT.render(48_000, 0.3);
    private static final int PERIOD = 12_000;

    /** 10 ms: with the default 5 cm from speaker to microphone, a wall at 1.741 m. */
    private static final int ECHO_DELAY = 480;

    @TempDir
    Path folder;

    private Path probe;

    @BeforeEach
    void writeProbe() throws IOException {
        probe = Files.write(folder.resolve("probe.wav"), Wav.encode(PROBE));
    }

    @Test
    void aFolderOrFileWithNoSoundIsBlamedAndNotTheProbe() throws IOException {
        Path empty = Files.createDirectory(folder.resolve("empty"));
        Path text = Files.writeString(folder.resolve("text.wav"), "not sound at all");

        Invocation.of("echoes", "--probe", probe, empty).assertFailed(2, "omnibat: " + empty, "no recordings");
        Invocation.of("echoes", "--probe", probe, text).assertFailed(2, "omnibat: " + text, "not a WAV");
    }

    @Test
    void listsEachPingInOrderAndABadFileAmongThem() throws IOException {
        Path torn = Files.write(folder.resolve("torn.wav"), new byte[0]);
        List<JsonNode> pings = json("--probe", probe, torn, recording("one.WAV", 1), recording("two.wav", 2));
        assertEquals(
                List.of("torn", "one", "two-000", "two-001"),
                pings.stream().map(ping -> ping.get("id").asText()).toList());
        assertFalse(pings.get(0).get("usable").asBoolean());
        assertEquals("the file is empty", pings.get(0).get("problem").asText());
        pings.subList(1, 4).forEach(ping -> assertEquals(1.741, strongest(ping), 0.001));
    }

    @Test
    void theTextShowsTheWall() throws IOException {
        String out = Invocation.of("echoes", "--probe", probe, recording("one.wav", 1))
                .out();
        assertTrue(out.startsWith("one: ") && out.contains(" 1.741 "), out);
    }

    @Test
    void badInputGetsOneLineThatNamesItsCause() throws IOException {
        Path good = recording("good.wav", 1);
        Path hiss = recording("hiss.wav", 0);
        Path silent = Files.write(folder.resolve("silent.wav"), Wav.encode(Sound.mono(new float[99], 8000)));
        Invocation.of("echoes", "--probe", probe, hiss).assertFailed(2, "probe.wav was heard in none", "hiss.wav");
        Invocation.of("echoes", "--probe", silent, good).assertFailed(2, "silent.wav: the probe is silent");
        Invocation.of("echoes", "--probe", probe, good, "absent.wav").assertFailed(2, "absent.wav: no such file");
        Invocation.of("echoes", "--probe", probe, "--channel", 1, good).assertFailed(2, "no channel 1");
        Invocation.of("echoes", "--probe", probe, "--speaker-mic-distance", -1, good)
                .assertFailed(2, "0 or more");
    }

    @Test
    void theStrongestEchoOfARealWallIsTheWall() throws IOException {
        assumeTrue(Files.isDirectory(REAL), "the real recordings are not beside the project");
        Path chirps = REAL.resolve("wall-chirps");
        for (String length : List.of("1ms", "8ms", "64ms")) {
            for (int metres = 1; metres <= 2; metres++) {
                Path wall = chirps.resolve("wall-" + metres + "00cm-" + length + ".wav");
                assertEquals(
                        metres,
                        strongest(json("--probe", chirps.resolve("probe-" + length + ".wav"), wall)
                                .get(0)),
                        0.05);
            }
        }
    }

    @Test
    void realRepeatsAgreeThoughTheirSweepIsStretched() throws IOException {
        assumeTrue(Files.isDirectory(REAL), "the real recordings are not beside the project");
        Path set = REAL.resolve("ringing-speaker");
        List<JsonNode> pings = json(
                "--probe", set.resolve("probe.wav"), set.resolve("corridor-2a.wav"), set.resolve("corridor-2b.wav"));
        assertEquals(strongest(pings.get(0)), strongest(pings.get(1)), 0.003);
        assertTrue(pings.get(0).get("echoes").size() > 30, "a smeared sweep leaves about ten candidates");
    }

    private Path recording(String name, int pings) throws IOException {
        Random random = new Random(1);
        float[] samples = new float[Math.max(1, pings) * PERIOD];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (1e-4 * random.nextGaussian());
        }
        for (int start = 700; start < pings * PERIOD; start += PERIOD) {
            for (int i = 0; i < PROBE.frames(); i++) {
                samples[start + i] += PROBE.channels()[0][i];
                samples[start + ECHO_DELAY + i] += 0.012f * PROBE.channels()[0][i];
            }
        }
        return Files.write(folder.resolve(name), Wav.encode(Sound.mono(samples, PROBE.rate())));
    }

    private static List<JsonNode> json(Object... arguments) throws IOException {
        Object[] all = new Object[arguments.length + 2];
        all[0] = "echoes";
        all[1] = "--json";
        System.arraycopy(arguments, 0, all, 2, arguments.length);
        Invocation run = Invocation.of(all);
        assertEquals(0, run.status(), run.err());
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(run.out())
                .readAll();
    }

    private static double strongest(JsonNode ping) {
        return StreamSupport.stream(ping.get("echoes").spliterator(), false)
                .max(Comparator.comparingDouble(echo -> echo.get("strength").asDouble()))
                .orElseThrow()
                .get("range")
                .asDouble();
    }
}
