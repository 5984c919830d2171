package org.omnibat.device.calibration;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.InputException;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sweep;

class CalibrationFileTest {
    private static final Path FORMAT_1 = Path.of("src/test/resources/calibration-format-1");

    @TempDir
    Path folder;

    private final Calibration stored = CalibrationFile.readFrom(FORMAT_1).orElseThrow();

    @Test
    void format1CorrectsTheOptionsAndLeavesTheChannelFree() {
        EchoOptions options = stored.applyTo(EchoOptions.of(20, 0.05));

        assertEquals(new EchoOptions(347, 0.05, null, -0.012, 1.0003, stored.response()), options);
        assertArrayEquals(
                new float[] {0, 0.125f, 1, -0.3f, 0.01f}, stored.response().channels()[0]);
    }

    @Test
    void aNewTemperatureWinsOverTheMeasuredSpeed() {
        EchoOptions winter = stored.applyTo(EchoOptions.of(5, 0.05));

        assertEquals(EchoOptions.speedOfSoundAt(5), winter.speedOfSound());
        assertEquals(-0.012, winter.rangeOffsetMetres());
    }

    @Test
    void aSweepIsNarrowedToTheUsableBandUnlessItLiesOutside() {
        Sweep downward = new Sweep(Sweep.Shape.HYPERBOLIC, 16000, 2000, 0.04);
        Sweep ultrasonic = new Sweep(Sweep.Shape.LINEAR, 18000, 22000, 0.04);

        assertEquals(new Sweep(Sweep.Shape.HYPERBOLIC, 12000, 3000, 0.04), stored.narrow(downward));
        assertEquals(ultrasonic, stored.narrow(ultrasonic));
    }

    @Test
    void writingGivesBackWhatWasReadHoweverAnEditorSavedIt() throws IOException {
        for (byte[] saved : new byte[][] {
            text().getBytes(UTF_8), ("\uFEFF" + text().replace("\n", "\r\n")).getBytes(UTF_8), text().getBytes(UTF_16)
        }) {
            assertEquals(text(), new String(CalibrationFile.encode(read(saved)), UTF_8));
        }
    }

    @Test
    void aFolderWithoutOneHasNone() {
        assertEquals(Optional.empty(), CalibrationFile.readFrom(folder));
    }

    @Test
    void aNewerFormatIsRefusedByName() throws IOException {
        byte[] newer = text().replace("\"format\" : 1", "\"format\" : 2").getBytes(UTF_8);

        String message = assertThrows(InputException.class, () -> read(newer)).getMessage();

        assertTrue(message.contains("format 2 is newer"), message);
        assertThrows(InputException.class, () -> CalibrationFile.readUnlessDamaged(folder, warning -> {}));
    }

    @Test
    void aDamagedFileCanBePassedOverWithAWarning() throws IOException {
        Files.writeString(folder.resolve(CalibrationFile.NAME), "");
        List<String> warnings = new ArrayList<>();

        assertEquals(Optional.empty(), CalibrationFile.readUnlessDamaged(folder, warnings::add));

        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).contains("uncalibrated") && warnings.get(0).contains(CalibrationFile.NAME));
    }

    @Test
    void anyDamageGivesAUsableCalibrationOrOneLineThatNamesTheFile() throws IOException {
        Random random = new Random(1);
        byte[] likely = "{}[]\",:-e09.n\0".getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            byte[] bytes = text().substring(0, trial % 5 == 0 ? random.nextInt(text().length()) : text().length())
                    .getBytes(UTF_8);
            if (bytes.length > 0) {
                bytes[random.nextInt(bytes.length)] = likely[random.nextInt(likely.length)];
            }
            try {
                assertTrue(read(bytes).applyTo(EchoOptions.DEFAULT).rangeAt(0.02) > 0);
            } catch (InputException e) {
                refused++;
                assertTrue(e.getMessage().contains(CalibrationFile.NAME), e.getMessage());
                assertFalse(e.getMessage().contains("\n"), e.getMessage());
            }
        }
        assertTrue(refused > 200, refused + " refused");
    }

    private Calibration read(byte[] content) throws IOException {
        Files.write(folder.resolve(CalibrationFile.NAME), content);
        return CalibrationFile.readFrom(folder).orElseThrow();
    }

    private static String text() throws IOException {
        return Files.readString(FORMAT_1.resolve(CalibrationFile.NAME));
    }
}
