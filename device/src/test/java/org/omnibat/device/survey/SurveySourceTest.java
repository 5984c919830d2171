package org.omnibat.device.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.config.InputException;
import org.omnibat.device.store.SurveyZip;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sweep;

class SurveySourceTest {
    private static final byte[] WAV = Wav.encode(Sweep.DEFAULT.render(48_000, 0.5), Wav.Depth.PCM_16);

    @TempDir
    Path root;

    @Test
    void thePagesZipIsReadPackedOrUnpacked() throws IOException {
        Path folder = Files.createDirectories(root.resolve("unpacked/survey-0001"));
        Files.write(folder.resolve("probe.wav"), WAV);
        Files.write(folder.resolve("ping-000.wav"), WAV);
        Files.writeString(folder.resolve("odometry.csv"), "ping,x,y,yaw\nping-000,1.5,0,0\n");
        Files.copy(
                Path.of("src/test/resources/calibration-format-1/calibration.json"),
                folder.resolve("calibration.json"));
        try (OutputStream out = Files.newOutputStream(root.resolve("survey.zip"))) {
            SurveyZip.write(folder, out);
        }

        for (String name : List.of("survey.zip", "unpacked")) {
            try (SurveySource source = SurveySource.open(root.resolve(name))) {
                Survey survey = Survey.open(source.folder(), Assertions::fail);

                assertEquals(1.5, survey.pings().get(0).odometry().x());
                assertEquals(1920, Wav.read(survey.pings().get(0).file()).frames());
                assertNotNull(survey.setup().echoOptions().deviceResponse());
            }
        }
    }

    @Test
    void zipsFromMacAndWindowsAreRead() throws IOException {
        assertEquals(List.of("a"), ids(zip(StandardCharsets.UTF_8, "s/probe.wav", "s/a.wav", "__MACOSX/s/._a.wav")));
        assertEquals(List.of("Tür"), ids(zip(Charset.forName("IBM437"), "Küche/probe.wav", "Küche/Tür.wav")));
        assertEquals(List.of("a"), ids(zip(StandardCharsets.UTF_8, "probe.wav", "a.wav")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"../b.wav", "s/../../b.wav", "/b.wav", "..\\b.wav"})
    void noNameLeadsOutOfTheZip(String name) throws IOException {
        byte[] bytes = zip(StandardCharsets.UTF_8, "probe.wav", "a.wav", name);
        try (SurveySource source = SurveySource.open(Files.write(root.resolve("survey.zip"), bytes))) {
            for (RecordedPing ping :
                    Survey.open(source.folder(), Assertions::fail).pings()) {
                assertEquals("jar", ping.file().getFileSystem().provider().getScheme());
            }
        } catch (InputException refusal) {
            assertTrue(refusal.getMessage().contains("the zip cannot be read"), refusal.getMessage());
        }
        assertEquals(Set.of("survey.zip"), Set.of(root.toFile().list()));
    }

    @Test
    void aZipThatWouldUnpackPastTheLimitIsRefusedUnread() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(zip(StandardCharsets.UTF_8, "probe.wav", "a.wav", "b.wav", "c.wav", "d.wav"))
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < bytes.limit() - 28; at++) {
            if (bytes.getInt(at) == ZipEntry.CENSIG) {
                bytes.putInt(at + ZipEntry.CENLEN, 0xF000_0000);
            }
        }

        assertTrue(assertThrows(InputException.class, () -> ids(bytes.array()))
                .getMessage()
                .contains("16 GB"));
    }

    @Test
    void aDamagedZipIsReadOrRefusedInOneLine() throws IOException {
        byte[] clean = zip(StandardCharsets.UTF_8, "s/probe.wav", "s/a.wav");
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = Arrays.copyOf(clean, trial % 10 == 0 ? random.nextInt(200, clean.length) : clean.length);
            bytes[bytes.length - 1 - random.nextInt(150)] = (byte) random.nextInt();
            try {
                assertTrue(ids(bytes).size() <= 1);
            } catch (InputException refusal) {
                assertEquals(1, refusal.getMessage().lines().count());
                refused++;
            }
        }
        assertTrue(refused > 40, "refused " + refused);
    }

    private List<String> ids(byte[] zip) throws IOException {
        try (SurveySource source = SurveySource.open(Files.write(root.resolve("survey.zip"), zip))) {
            return Survey.open(source.folder(), Assertions::fail).pings().stream()
                    .map(RecordedPing::id)
                    .toList();
        }
    }

    private static byte[] zip(Charset charset, String... names) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, charset)) {
            for (String name : names) {
                ZipEntry entry = new ZipEntry(name);
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(WAV);
            }
        }
        return bytes.toByteArray();
    }
}
