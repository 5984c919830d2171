package org.omnibat.device.wav;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;

class WavTest {
    private static final Path SAMPLES = Path.of("../../shared/real/wav-formats");
    private static final int DATA_LENGTH_AT = 54;

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void readsOtherProgramsFilesAsLibsndfileDoes() throws IOException {
        assumeTrue(Files.isDirectory(SAMPLES), "the sample files are not beside the project");
        List<String> rows = Files.readAllLines(SAMPLES.resolve("expected.csv"));
        assertTrue(rows.size() > 30);
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            if (cells[0].contains("24bit-4byte")) {
                // Both files hold the same bytes, which libsndfile reads in two ways.
                assertArrayEquals(
                        new float[] {-96 / 0x1p23f, 0x7F_FFFF / 0x1p23f},
                        Wav.read(SAMPLES.resolve(cells[0])).channels()[0]);
            } else {
                assertMatches(cells, Wav.read(SAMPLES.resolve(cells[0])));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Wav.Depth.class)
    void whatIsWrittenReadsBack(Wav.Depth depth) throws IOException {
        float step = switch (depth) {
            case PCM_16 -> 0x1p-15f;
            case PCM_24 -> 0x1p-23f;
            case FLOAT_32 -> 0;
        };
        for (int i = 0; i < 20; i++) {
            Sound sound = noise(1 + random.nextInt(4), 1 + random.nextInt(9000));
            Sound read = Wav.read(write(Wav.encode(sound, depth)));
            assertEquals(sound.rate(), read.rate());
            for (int channel = 0; channel < sound.channels().length; channel++) {
                assertArrayEquals(sound.channels()[channel], read.channels()[channel], step);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"sign above", "zero above", "zero below"})
    void twentyFourBitsInFourBytesAreReadWhereverTheyLie(String padding) throws IOException {
        for (int unusedBits : new int[] {0, 8}) {
            float[] expected = new float[20_000];
            ByteBuffer bytes =
                    ByteBuffer.wrap(Wav.encode(Sound.mono(expected, 48_000))).order(ByteOrder.LITTLE_ENDIAN);
            bytes.putShort(20, (short) 1).putShort(34, (short) 24).position(DATA_LENGTH_AT + 4);
            for (int i = 0; i < expected.length; i++) {
                // A long, quiet start fits either reading.
                int loudest = i < 15_000 ? 1 << 10 : 1 << 23;
                int value = random.nextInt(-loudest, loudest) >> unusedBits << unusedBits;
                expected[i] = value / 0x1p23f;
                bytes.putInt(
                        switch (padding) {
                            case "sign above" -> value;
                            case "zero above" -> value & 0xFF_FFFF;
                            default -> value << 8;
                        });
            }
            assertArrayEquals(expected, Wav.read(write(bytes.array())).channels()[0]);
        }
    }

    @Test
    void wholeNumberDepthsClipRatherThanWrap() throws IOException {
        Sound read = Wav.read(write(Wav.encode(Sound.mono(new float[] {2, -2}, 8000), Wav.Depth.PCM_16)));
        assertArrayEquals(new float[] {1, -1}, read.channels()[0], 1e-4f);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ALAW", "ULAW"})
    void everyCompandedCodeDecodesAsInJavaSound(String encoding) throws IOException {
        byte[] codes = new byte[256];
        for (int i = 0; i < codes.length; i++) {
            codes[i] = (byte) i;
        }
        AudioFormat format = new AudioFormat(new AudioFormat.Encoding(encoding), 8000, 8, 1, 1, 8000, false);
        Path companded = folder.resolve("companded.wav");
        Path linear = folder.resolve("linear.wav");
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(codes), format, 256),
                AudioFileFormat.Type.WAVE,
                companded.toFile());
        AudioSystem.write(
                AudioSystem.getAudioInputStream(
                        AudioFormat.Encoding.PCM_SIGNED,
                        new AudioInputStream(new ByteArrayInputStream(codes), format, 256)),
                AudioFileFormat.Type.WAVE,
                linear.toFile());
        assertArrayEquals(Wav.read(linear).channels()[0], Wav.read(companded).channels()[0], 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, 0x7FFF_FFFF, 0x8000_0000, 0x7FFF_F000})
    void anInterruptedOrPipedRecordingKeepsEveryWholeFrame(int statedLength) throws IOException {
        Sound sound = noise(2, 500);
        byte[] bytes = Wav.encode(sound);
        ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(4, statedLength)
                .putInt(DATA_LENGTH_AT, statedLength);
        Sound read = Wav.read(write(Arrays.copyOf(bytes, bytes.length - 3)));
        assertArrayEquals(Arrays.copyOf(sound.channels()[1], 499), read.channels()[1]);
    }

    @Test
    void aHeaderThatWasLastUpdatedMidwayHidesNoSamples() throws IOException {
        Sound sound = noise(1, 500);
        byte[] bytes = Wav.encode(sound);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(4, 436).putInt(DATA_LENGTH_AT, 400);
        assertArrayEquals(sound.channels()[0], Wav.read(write(bytes)).channels()[0]);
    }

    @ParameterizedTest
    @ValueSource(strings = {"LIST\4\0\0\0INFO", "ID3\4\0\0\0\0\0\0", "TAGa title and an artist"})
    void whatFollowsTheSamplesIsNotSound(String trailer) throws IOException {
        byte[] bytes = Wav.encode(noise(1, 500));
        byte[] extra = trailer.getBytes(StandardCharsets.ISO_8859_1);
        assertEquals(
                500,
                Wav.read(write(ByteBuffer.allocate(bytes.length + extra.length)
                                .put(bytes)
                                .put(extra)
                                .array()))
                        .frames());
    }

    @Test
    void refusalsNameTheFileAndTheCause() throws IOException {
        byte[] good = Wav.encode(noise(1, 10));
        assertRefused(folder.resolve("absent.wav"), "no such file");
        assertRefused(folder, "folder");
        assertRefused(write(new byte[0]), "empty");
        assertRefused(write("ID3 and then an MP3".getBytes(StandardCharsets.US_ASCII)), "not a WAV");
        assertRefused(write(Arrays.copyOf(good, 30)), "cut off");
        assertRefused(write(Arrays.copyOf(good, DATA_LENGTH_AT + 4)), "no samples");
        assertRefused(write(Wav.encode(Sound.mono(new float[] {0, Float.NaN}, 8000))), "not a finite number");
        good[20] = 0x55;
        assertRefused(write(good), "0x0055");
    }

    @Test
    void aFilePastTheLimitIsRefusedUnread() throws IOException {
        byte[] bytes = Wav.encode(noise(1, 10));
        ByteBuffer.wrap(bytes).putInt(DATA_LENGTH_AT, -1);
        Path file = write(bytes);
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(1L << 30);
        }
        assertRefused(file, "the limit at this rate and channel count is 136 s");
    }

    @Test
    void aDamagedHeaderIsReadOrRefusedInOneLine() throws IOException {
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = Wav.encode(noise(2, 20), i % 2 == 0 ? Wav.Depth.PCM_24 : Wav.Depth.FLOAT_32);
            for (int damage = random.nextInt(4); damage >= 0; damage--) {
                bytes[random.nextInt(44)] = (byte) (random.nextBoolean() ? 0 : random.nextInt());
            }
            Path file = write(i % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(60)) : bytes);
            try {
                assertTrue(Wav.read(file).frames() > 0);
            } catch (InputException e) {
                assertEquals(1, e.getMessage().lines().count());
                refused++;
            }
        }
        assertTrue(refused > 500 && refused < 1900, "refused " + refused);
    }

    private static void assertMatches(String[] cells, Sound sound) {
        int channels = sound.channels().length;
        assertEquals(
                List.of(cells).subList(5, 8),
                List.of("" + (int) sound.rate(), "" + channels, "" + sound.frames()),
                cells[0]);
        double peak = 0;
        for (float[] channel : sound.channels()) {
            for (float sample : channel) {
                peak = Math.max(peak, Math.abs(sample));
            }
        }
        assertEquals(Double.parseDouble(cells[8]), peak, 1e-7, cells[0]);
        String[] first = cells[9].split(" ", -1);
        for (int i = 0; i < first.length; i++) {
            assertEquals(Double.parseDouble(first[i]), sound.channels()[i % channels][i / channels], 1e-7, cells[0]);
        }
    }

    private static void assertRefused(Path file, String words) {
        InputException refusal = assertThrows(InputException.class, () -> Wav.read(file));
        assertEquals(file + ": " + refusal.getCause().getMessage(), refusal.getMessage());
        assertTrue(refusal.getCause().getMessage().contains(words), refusal::getMessage);
    }

    private Sound noise(int channels, int frames) {
        float[][] samples = new float[channels][frames];
        for (float[] channel : samples) {
            for (int i = 0; i < frames; i++) {
                channel[i] = random.nextFloat(-1, 1);
            }
        }
        return new Sound(samples, 44_100);
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("sound.wav"), bytes);
    }
}
