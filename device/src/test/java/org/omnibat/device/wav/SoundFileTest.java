package org.omnibat.device.wav;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;

/** Reads what the real {@code sox} and {@code flac} write. */
class SoundFileTest {
    private final Random random = new Random(3);

    @TempDir
    Path folder;

    @Test
    void soxReadsOurFloatFilesWithoutComplaint() throws Exception {
        Files.write(folder.resolve("in.wav"), Wav.encode(music(2, 500)));

        assertEquals("", run("sox in.wav -n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sox in.wav -B -b 24 out", "sox in.wav -B -b 32 out", "sox in.wav -B -e float out"})
    void bigEndianFilesFromSoxAreRead(String command) throws Exception {
        Sound sound = save(music(3, 500), Wav.Depth.PCM_16);
        run(command + ".wav");

        assertArrayEquals(sound.channels(), Wav.read(folder.resolve("out.wav")).channels());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "flac -s -f -0 in.wav -o out.flac",
                "flac -s -f -8 -T TITLE=hall in.wav -o out.flac",
                "flac -s -f --lax -l 32 -b 1000 -p in.wav -o out.flac",
                "sox in.wav out.flac",
                "sox in.wav -t s32 - | sox -D -t s32 -r 48000 -c $(soxi -c in.wav) - -b 24 -t flac - | cat >out.flac"
            })
    void flacGivesTheVerySamples(String command) throws Exception {
        for (Wav.Depth depth : new Wav.Depth[] {Wav.Depth.PCM_16, Wav.Depth.PCM_24}) {
            for (int channels = 1; channels <= 2; channels++) {
                Sound sound = save(music(channels, 1 + random.nextInt(40_000)), depth);
                run(command);
                Sound read = Wav.read(folder.resolve("out.flac"));

                assertEquals(sound.rate(), read.rate());
                assertArrayEquals(sound.channels(), read.channels());
            }
        }
    }

    @Test
    void damageToFlacCostsOnlyTheBlocksNearIt() throws Exception {
        float[] sound = save(music(1, 40_000), Wav.Depth.PCM_16).channels()[0];
        run("flac -s -b 1024 --no-padding in.wav -o out.flac");
        byte[] clean = Files.readAllBytes(folder.resolve("out.flac"));
        for (int trial = 0; trial < 200; trial++) {
            byte[] bytes = clean.clone();
            bytes[random.nextInt(200, bytes.length / 2)] ^= (byte) (1 + random.nextInt(255));
            float[] read =
                    Wav.read(Files.write(folder.resolve("damaged.flac"), bytes)).channels()[0];

            assertEquals(sound.length, read.length);
            int[] lost = IntStream.range(0, read.length)
                    .filter(i -> read[i] != sound[i])
                    .toArray();
            assertTrue(lost.length <= 8 * 1024 && Arrays.stream(lost).allMatch(i -> read[i] == 0));
        }
    }

    @Test
    void flacThatIsCutOffOrHasADamagedHeaderIsReadOrRefusedInOneLine() throws Exception {
        save(music(2, 3_000), Wav.Depth.PCM_16);
        run("flac -s -b 512 --no-padding in.wav -o out.flac");
        byte[] clean = Files.readAllBytes(folder.resolve("out.flac"));
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = Arrays.copyOf(clean, trial % 2 == 0 ? clean.length : random.nextInt(120, clean.length));
            bytes[random.nextInt(120)] = (byte) random.nextInt();
            try {
                assertTrue(Wav.read(Files.write(folder.resolve("damaged.flac"), bytes))
                                .frames()
                        > 0);
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().matches(".*damaged\\.flac: .+"), refusal.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 10 && refused < 200, "refused " + refused);
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aFlacBlockThatIsRepeatedIsReadOnce() throws Exception {
        Sound sound = save(music(1, 2_048), Wav.Depth.PCM_16);
        run("flac -s -b 512 in.wav -o out.flac && flac -s -a out.flac");
        int[] starts = Pattern.compile("offset=(\\d+)")
                .matcher(Files.readString(folder.resolve("out.ana")))
                .results()
                .mapToInt(found -> Integer.parseInt(found.group(1)))
                .toArray();
        byte[] clean = Files.readAllBytes(folder.resolve("out.flac"));
        Path repeated = Files.write(folder.resolve("repeated.flac"), Arrays.copyOf(clean, starts[2]));
        Files.write(repeated, Arrays.copyOfRange(clean, starts[1], clean.length), StandardOpenOption.APPEND);

        assertArrayEquals(sound.channels()[0], Wav.read(repeated).channels()[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"in.wav", "in.flac"})
    void stretchesMayOverlapOrLeaveGaps(String name) throws Exception {
        float[] sound = save(music(2, 90_000), Wav.Depth.PCM_16).channels()[1];
        run("flac -s in.wav");
        try (SoundFile file = SoundFile.open(folder.resolve(name))) {
            for (int from = 0, to = 0; from < sound.length; from += random.nextInt(5_000)) {
                to = Math.max(to, from + random.nextInt(5_000));

                assertArrayEquals(
                        Arrays.copyOfRange(sound, from, Math.min(to, sound.length)),
                        file.stretch(from, to).channels()[1]);
            }
        }
    }

    /** Silence, tones and noise in turn, so that an encoder uses each of its predictors. */
    private Sound music(int channels, int frames) {
        float[][] samples = new float[channels][frames];
        for (int i = 0; i < frames; i++) {
            int part = (i / 5_000 + 1) % 4;
            for (float[] channel : samples) {
                double noise = random.nextDouble(-1, 1) * (part == 2 ? 0.4 : 1e-3);
                channel[i] = part == 0 ? 0 : (float) (0.5 * Math.sin(i * 0.3 + i * 1e-5 * i) + noise);
            }
        }
        return new Sound(samples, 48_000);
    }

    private Sound save(Sound sound, Wav.Depth depth) throws IOException {
        return Wav.read(Files.write(folder.resolve("in.wav"), Wav.encode(sound, depth)));
    }

    private String run(String command) throws IOException, InterruptedException {
        Process shell = new ProcessBuilder("sh", "-c", command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, shell.waitFor(), output);
        return output;
    }
}
